//! Conversions between linear grammars, regexes, automata and prefix grammars.

mod determinize;
mod equations;
mod flip;
pub mod from_automaton;
mod grammar_to_nfa;
mod minimize;
mod one_letter;
mod partition;
mod regex_to_grammar;
mod reverse;
mod route;
mod separate;
mod simplify;
mod thompson;
mod to_prefix;
mod trap;
