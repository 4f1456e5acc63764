//! The table of targets. The routes themselves stand beside their algorithms.

use super::regular::trap;
use super::{Pipeline, Routed};
use crate::model::shape::Shape;
use crate::{Options, Target};

impl Pipeline {
    /// Whether reading the source has done the conversion already, so that the trace need not be copied.
    pub fn has_reached(&self, options: &Options) -> bool {
        self.stages.len() > 1 && options.to == Target::RightLinear && !options.via_dfa
    }

    pub fn convert(&mut self, options: &Options) -> Routed {
        if options.via_dfa
            && matches!(options.to, Target::RightLinear | Target::StrictRightLinear | Target::LeftLinear)
        {
            self.make_dfa()?;
        }
        let keep_empty_word = !options.drop_empty_word;
        if !options.to.is_regular() {
            self.make_context_free()?;
            if !keep_empty_word && matches!(options.to, Target::Cfg | Target::NoUnit | Target::NoUseless) {
                self.remove_epsilon(false)?;
            }
        }
        match options.to {
            Target::RightLinear => self.make_linear(Shape::RightLinear)?,
            Target::StrictRightLinear => self.make_strict()?,
            Target::LeftLinear => self.make_linear(Shape::LeftLinear)?,
            Target::Regex => self.make_regex()?,
            Target::Nfa => self.make_nfa()?,
            Target::Dfa => self.make_dfa()?,
            Target::MinDfa => self.make_minimal()?,
            Target::Prefix => self.make_prefix()?,
            Target::Cfg => {}
            Target::NoEpsilon => self.remove_epsilon(keep_empty_word)?,
            Target::NoUnit => self.remove_unit()?,
            Target::NoUseless => self.remove_useless()?,
            Target::Simplified => self.simplify(keep_empty_word)?,
            Target::NoLeftRecursion => self.remove_left_recursion(keep_empty_word)?,
            Target::Cnf => self.make_cnf(keep_empty_word)?,
            Target::Gnf => self.make_gnf(keep_empty_word)?,
        }
        if options.trap && matches!(options.to, Target::Dfa | Target::MinDfa) {
            self.on_automaton(trap::add_trap)?;
        }
        Ok(())
    }
}
