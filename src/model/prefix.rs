//! Prefix grammars: base strings, and rules that rewrite the beginning of a word.

use super::{ItemId, Rule, Substring};

#[derive(Clone, Default)]
pub struct PrefixGrammar {
    pub base: Vec<(ItemId, Substring)>,
    pub rules: Vec<Rule>,
}
