//! The stages that lead to each regular target.

use super::{
    determinize, equations, flip, from_automaton, grammar_to_nfa, minimize, one_letter, regex_to_grammar,
    reverse, simplify, thompson, to_prefix, trap,
};
use crate::convert::context_free::{new_start, useless};
use crate::convert::{Failure, Pipeline, Routed};
use crate::model::shape::{Shape, nondeterministic_move};
use crate::model::{Form, Grammar, Rule, Step, Trace};

/// A regex this short is not worth a detour to make it shorter.
const SHORT_REGEX: usize = 16;

impl Pipeline {
    pub fn make_linear(&mut self, shape: Shape) -> Routed {
        let to_right = shape == Shape::RightLinear;
        if let Some(regex) = self.regex() {
            self.run(|trace| regex_to_grammar::to_right_linear(trace, &regex))?;
        } else if let Form::Automaton(_) = self.form() {
            self.on_automaton(if to_right {
                from_automaton::to_right_linear
            } else {
                from_automaton::to_left_linear
            })?;
        }
        self.make_context_free()?;
        if self.is(shape) {
            return Ok(());
        }
        check_one_sided(&self.trace, &self.grammar())?;
        self.tidy(new_start::new_start)?;
        let step = if to_right { Step::LeftToRight } else { Step::RightToLeft };
        Ok(self.on_grammar(|trace, grammar| flip::flip(trace, grammar, step))?)
    }

    pub fn make_strict(&mut self) -> Routed {
        self.make_linear(Shape::RightLinear)?;
        self.tidy(one_letter::one_letter_rules)?;
        if !self.is(Shape::NoUnit) {
            self.remove_unit()?;
            self.tidy(useless::remove_unreachable)?;
        }
        Ok(())
    }

    fn solve(&mut self) -> Routed {
        self.make_linear(Shape::RightLinear)?;
        self.tidy(useless::remove_non_generating)?;
        self.tidy(useless::remove_unreachable)?;
        Ok(self.on_grammar(equations::to_regex)?)
    }

    /// Solves the equations as they stand, unless those of a minimal DFA give a much shorter regex.
    pub fn make_regex(&mut self) -> Routed {
        if let Some(regex) = self.regex() {
            return Ok(self.run(|trace| simplify::simplify(trace, &regex))?);
        }
        let length = |route: &Result<Pipeline, Failure>| {
            route
                .as_ref()
                .ok()
                .and_then(|done| Some(done.trace.regexes[done.regex()?.root].length))
                .unwrap_or(usize::MAX)
        };
        let mut best = self.attempt(3, &Pipeline::solve);
        for is_reversed in [false, true] {
            if length(&best) <= SHORT_REGEX {
                break;
            }
            // A detour that can only shorten the result gets less work than one that must save it.
            let detour = self.attempt(if best.is_ok() { 40 } else { 4 }, &|copy| {
                if is_reversed { copy.make_minimal_backwards() } else { copy.make_minimal() }?;
                copy.solve()
            });
            // The direct route is easier to follow, so a detour has to save a third.
            if length(&detour) < length(&best) / 3 * 2 {
                best = detour;
            }
        }
        *self = best?;
        Ok(())
    }

    pub fn make_nfa(&mut self) -> Routed {
        if let Some(regex) = self.regex() {
            self.run(|trace| thompson::to_nfa(trace, &regex))?;
        } else if let Form::Grammar(_) = self.form() {
            self.make_linear(Shape::RightLinear)?;
            self.on_grammar(grammar_to_nfa::to_nfa)?;
        }
        Ok(())
    }

    pub fn make_dfa(&mut self) -> Routed {
        self.make_nfa()?;
        let nfa = self.automaton();
        if nondeterministic_move(&nfa).is_some() {
            self.run(|trace| determinize::determinize(trace, &nfa))?;
        }
        Ok(())
    }

    pub fn make_minimal(&mut self) -> Routed {
        self.make_dfa()?;
        Ok(self.on_automaton(minimize::minimize)?)
    }

    pub fn complete_if(&mut self, wants_trap: bool) -> Routed {
        if wants_trap {
            self.on_automaton(trap::add_trap)?;
        }
        Ok(())
    }

    /// The reversal of the minimal DFA of the reversed words. It is the natural NFA for “ends with …”.
    fn make_minimal_backwards(&mut self) -> Routed {
        self.make_nfa()?;
        self.on_automaton(reverse::reverse)?;
        self.make_minimal()?;
        Ok(self.on_automaton(reverse::reverse)?)
    }

    pub fn make_prefix(&mut self) -> Routed {
        self.make_minimal()?;
        self.on_automaton(to_prefix::copy_start)?;
        self.drop_if_idle();
        Ok(self.on_automaton(to_prefix::to_prefix)?)
    }
}

/// Fails unless all rules are left-linear or all are right-linear.
fn check_one_sided(trace: &Trace, grammar: &Grammar) -> Routed {
    let Some((left, right)) =
        Shape::RightLinear.breach(trace, grammar).zip(Shape::LeftLinear.breach(trace, grammar))
    else {
        return Ok(());
    };
    let is_neither =
        |rule: &&Rule| !grammar.is_right_linear(trace, rule) && !grammar.is_left_linear(trace, rule);
    Err(grammar
        .rules
        .iter()
        .find(is_neither)
        .map_or(Failure::Mixed { left, right }, |&rule| Failure::NotOneSided(rule)))
}
