//! Prefix grammars: base strings, and rules that rewrite the beginning of a word.

use super::{ItemId, Rule, Run};

#[derive(Default)]
pub struct PrefixGrammar {
    pub base: Vec<(ItemId, Run)>,
    pub rules: Vec<Rule>,
}
