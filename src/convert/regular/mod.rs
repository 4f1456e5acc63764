//! Conversions between linear grammars, regexes, automata and prefix grammars.

mod derivatives;
mod determinize;
mod eliminate;
mod equations;
mod flip;
pub mod from_automaton;
mod grammar_to_nfa;
mod minimize;
mod one_letter;
mod partition;
mod prune;
mod regex_to_grammar;
mod reverse;
mod route;
mod separate;
mod shorten;
mod shorthand;
mod simplify;
mod thompson;
mod to_prefix;
mod trap;
mod turns;

pub use route::Construction;
