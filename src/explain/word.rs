//! Words as the user would type them.

use crate::document::{Atom, Rich, Sign};
use crate::model::spelling::{is_one_letter, is_plain_word, quoted};
use crate::model::{Role, Trace};

/// A longer word is cut in a sentence.
const LONGEST_SHOWN: usize = 200;

/// Whether the words of this language need spaces between their symbols.
pub fn is_spaced(trace: &Trace) -> bool {
    trace.symbols.all(Role::Terminal).any(|terminal| !is_one_letter(trace.name(terminal)))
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

/// A word for a sentence.
pub fn shown(word: &[String], spaced: bool) -> Rich {
    let spelled = spell(word, spaced);
    match spelled.char_indices().nth(LONGEST_SHOWN) {
        _ if word.is_empty() => Sign::Epsilon.into(),
        Some((cut, _)) => Atom::Terminal(format!("{}…", &spelled[..cut])).into(),
        None => Atom::Terminal(spelled).into(),
    }
}
