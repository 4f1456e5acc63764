//! The entry to everything: a text, read as one of the four kinds.

use super::language::Language;
use super::{Classification, Comparison, Conversion, Verdict, Words, reading};
use crate::convert::Pipeline;
use crate::diagnostic::LineStarts;
use crate::model::{Budget, Span, Trace};
use crate::syntax::{self, Highlight, encoding, import};
use crate::{Diagnostic, Severity};
use crate::{Kind, Options};
use std::sync::Arc;

/// A text that has been read. Reading always succeeds; if the text has an error, so has every question about it.
pub struct Source {
    text: String,
    pub(crate) is_imported: bool,
    pub(crate) in_words: bool,
    pub(crate) highlights: Vec<(Span, Highlight)>,
    kind: Kind,
    diagnostics: Vec<Diagnostic>,
    language: Option<Arc<Language>>,
}

impl Source {
    /// Reads `text` as `kind`, or as the kind that it looks like. A JFLAP file or a Grammophone link is
    /// first turned into our notation.
    pub fn read(text: &str, kind: Option<Kind>) -> Source {
        match import::foreign(text) {
            None => Source::parse(text.into(), kind),
            Some(Ok(imported)) => Source { is_imported: true, ..Source::parse(imported, kind) },
            Some(Err(error)) => Source::failed(text, LineStarts::new(text).locate(error)),
        }
    }

    /// Like [`Source::read`], for a file in UTF-8, UTF-16 or Windows-1252.
    pub fn from_bytes(bytes: &[u8], kind: Option<Kind>) -> Source {
        match encoding::decode(bytes) {
            Ok((text, warning)) => {
                let mut source = Source::read(&text, kind);
                source.diagnostics.splice(..0, warning);
                source
            }
            Err(error) => Source::failed("", error),
        }
    }

    pub(crate) fn failed(text: &str, error: Diagnostic) -> Source {
        let (text, diagnostics) = (text.into(), vec![error]);
        Source {
            text,
            is_imported: false,
            in_words: false,
            highlights: Vec::new(),
            kind: Kind::Grammar,
            diagnostics,
            language: None,
        }
    }

    fn parse(text: String, kind: Option<Kind>) -> Source {
        let (mut trace, lines) = (Trace::default(), Arc::new(LineStarts::new(&text)));
        let syntax::Parsed { kind, form, words, mut diagnostics, highlights } =
            syntax::parse(&mut trace, &text, kind);
        let pipeline = form
            .and_then(|form| Pipeline::new(trace, form).map_err(|limit| diagnostics.push(limit.into())).ok());
        diagnostics.extend(pipeline.iter().flat_map(reading::warnings));
        let diagnostics = diagnostics.into_iter().map(|diagnostic| lines.locate(diagnostic)).collect();
        let language = pipeline.map(|pipeline| Arc::new(Language::new(Arc::new(pipeline), lines)));
        Source { text, is_imported: false, in_words: words, highlights, kind, diagnostics, language }
    }

    /// The text that places refer to: decoded, and for a JFLAP file or Grammophone link in our notation.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The kind that the text was read as.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Errors, warnings and notes about the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn language(&self) -> Result<&Arc<Language>, Diagnostic> {
        self.language.as_ref().ok_or_else(|| {
            let errors =
                || self.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
            errors()
                .find(|error| error.limit.is_some())
                .or(errors().next())
                .expect("a source without a language has an error")
                .clone()
        })
    }

    /// Converts the source, and keeps every step.
    ///
    /// # Errors
    /// The source has an error, the target does not apply to it, or the conversion passes a limit.
    pub fn convert(&self, options: &Options) -> Result<Conversion, Diagnostic> {
        Conversion::new(self, options)
    }

    /// All words of at most `max_length` symbols, shortest first and then alphabetically.
    ///
    /// # Errors
    /// The source has an error, or the list passes a limit.
    pub fn words(&self, max_length: usize) -> Result<Words, Diagnostic> {
        Ok(Words::up_to(self.language()?, max_length)?)
    }

    /// Whether `word` is in the language, and why.
    ///
    /// # Errors
    /// The source or the word has an error, or the test passes a limit.
    pub fn test(&self, word: &str) -> Result<Verdict, Diagnostic> {
        Verdict::of_text(self.language()?, word, 0, Budget::default())
    }

    /// Compares two languages: exactly if both are written as regular ones, and otherwise up to
    /// `max_length`. Without a length it goes up to 12, or as far as the work limit allows.
    ///
    /// # Errors
    /// A source has an error, or the comparison passes a limit.
    pub fn compare(&self, other: &Source, max_length: Option<usize>) -> Result<Comparison, Diagnostic> {
        Ok(Comparison::new([self.language()?, other.language()?], max_length, Budget::default())?)
    }

    /// The Chomsky type and the normal forms, with the rule to blame for each that does not hold.
    ///
    /// # Errors
    /// The source has an error.
    pub fn classify(&self) -> Result<Classification, Diagnostic> {
        Ok(Classification::new(self.kind, self.language()?))
    }
}
