//! What must hold of any source. `tests/core/notation.rs` checks the same of `tests/cases/fuzz.json`.

use gramtrace::{Format, Source, Target};

/// Its places lie inside its text, and what it prints has the same short words.
pub fn survives(source: &Source) {
    let length = source.text().encode_utf16().count() as u32;
    for diagnostic in source.diagnostics() {
        assert!(diagnostic.span.is_none_or(|place| place.start <= place.end && place.end <= length));
        assert!(diagnostic.fix.as_ref().is_none_or(|fix| fix.start <= fix.end && fix.end <= length));
    }
    for target in [Target::Cfg, Target::Nfa] {
        let printed = source.convert(&target.into()).and_then(|conversion| conversion.render(Format::Text));
        if let Some(printed) = printed.ok().filter(|printed| printed.len() < 10_000) {
            let words = |source: &Source| source.words(1).map(|words| words.list().to_vec());
            assert_eq!(words(&Source::read(&printed, None)), words(source), "{printed}");
        }
    }
}
