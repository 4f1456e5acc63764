//! Lists of words.

use super::language::Language;
use crate::analyze::compare::names;
use crate::analyze::{Extent, Word};
use crate::model::spelling::{is_one_letter, is_plain_word, quoted};
use crate::model::{Budget, Limit, Role, Trace};
use serde::Serialize;
use std::fmt;

/// Words of a language, shortest first. It displays as one word a line, with `ε` for the empty word.
#[derive(Serialize)]
pub struct Words {
    extent: Extent,
    words: Vec<Vec<String>>,
    #[serde(skip)]
    spaced: bool,
}

/// A word in the form that a test reads back.
pub fn spell(word: &[String], spaced: bool) -> String {
    let unclear = |name: &str| name.contains(|c: char| c.is_whitespace() || c.is_control()) || name == "ε";
    // Once a word has quotes it is not taken as typed, so its other signs need them too.
    let has_quotes = word.iter().any(|name| unclear(name));
    let symbols: Vec<String> = word
        .iter()
        .map(|name| if has_quotes && !is_plain_word(name) { quoted(name) } else { name.clone() })
        .collect();
    if word.is_empty() { "ε".into() } else { symbols.join(if spaced { " " } else { "" }) }
}

pub fn is_spaced(trace: &Trace) -> bool {
    trace.symbols.all(Role::Terminal).any(|terminal| !is_one_letter(trace.name(terminal)))
}

/// How a short list relates to the whole language.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Coverage {
    All,
    Shortest,
    /// Words that a search met. Shorter ones may be missing.
    Some,
}

impl Words {
    fn new(trace: &Trace, extent: Extent, words: &[Word]) -> Result<Words, Limit> {
        let mut bytes = words.iter().flatten().map(|&letter| trace.name(letter).len() + 40);
        bytes
            .try_fold(0_usize, |total, more| Limit::OutputSize.check(total + more).map(|()| total + more))?;
        Ok(Words {
            extent,
            words: words.iter().map(|word| names(trace, word)).collect(),
            spaced: is_spaced(trace),
        })
    }

    pub(crate) fn up_to(language: &Language, max_length: usize) -> Result<Words, Limit> {
        let mut budget = Budget::default();
        let (trace, mut lister) = language.lister(&mut budget)?;
        let mut words = Vec::new();
        for length in 0..=max_length {
            let Some(more) = lister.next_length(Limit::Words.value() + 1 - words.len(), &mut budget)? else {
                break;
            };
            words.extend(more);
            Limit::Words.check(words.len())?;
            Limit::WordLength.check(length)?;
        }
        Words::new(trace, lister.extent(), &words)
    }

    /// Up to `count` words, or as many as `budget` allows.
    pub(crate) fn shortest(
        language: &Language,
        count: usize,
        mut budget: Budget,
    ) -> Result<(Words, Coverage), Limit> {
        let (trace, mut lister) = language.lister(&mut budget)?;
        let (mut words, mut coverage) = (Vec::new(), Coverage::Shortest);
        for _ in 0..=Limit::WordLength.value() {
            match lister.next_length(count + 1 - words.len(), &mut budget) {
                Ok(Some(more)) => words.extend(more),
                Ok(None) => coverage = Coverage::All,
                Err(_) => {
                    let met = lister.met();
                    coverage = if met.is_empty() { Coverage::Shortest } else { Coverage::Some };
                    words.extend(met);
                    break;
                }
            }
            if words.len() > count || matches!(coverage, Coverage::All) {
                break;
            }
        }
        words.truncate(count);
        Ok((Words::new(trace, lister.extent(), &words)?, coverage))
    }

    pub(crate) fn spelled(&self) -> impl Iterator<Item = String> {
        self.words.iter().map(|word| spell(word, self.spaced))
    }

    /// Each word as the names of its symbols.
    pub fn list(&self) -> &[Vec<String>] {
        &self.words
    }

    /// How many words the whole language has.
    pub fn extent(&self) -> Extent {
        self.extent
    }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.spelled().try_for_each(|word| writeln!(f, "{word}"))
    }
}
