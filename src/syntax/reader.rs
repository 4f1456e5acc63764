//! What the readers of all four kinds share: diagnostics, colouring, the alphabet, and the empty word.

use super::Parsed;
use super::lexer::Lexed;
use super::settings::{Key, Setting};
use super::token::{Alternative, Tok, Token, chunks, entries, joined, span_or};
use crate::Kind;
use crate::model::spelling::{is_doubtful_epsilon, is_epsilon_word, quoted};
use crate::model::{Form, Limit, Role, Span, Sym, Trace};
use crate::wording::{cited, counted};
use crate::{Diagnostic, Severity};
use rustc_hash::FxHashSet;

/// More diagnostics of one severity than this are only counted.
const SHOWN: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Terminal,
    Nonterminal,
    Operator,
    Setting,
    Comment,
}

pub struct Reader<'t> {
    pub trace: &'t mut Trace,
    /// What a `symbols:` line says, and afterwards what was decided.
    pub words: Option<bool>,
    /// What a `plus:` line says.
    pub plus_is_union: Option<bool>,
    /// The number of terminals that an `alphabet:` line gave. They are the first ones interned.
    alphabet_size: Option<usize>,
    diagnostics: Vec<Diagnostic>,
    counts: [usize; 3],
    said: FxHashSet<String>,
    highlights: Vec<(Span, Highlight)>,
}

impl<'t> Reader<'t> {
    pub fn new(trace: &'t mut Trace) -> Reader<'t> {
        let (diagnostics, counts, said, highlights) = Default::default();
        Reader {
            trace,
            words: None,
            plus_is_union: None,
            alphabet_size: None,
            diagnostics,
            counts,
            said,
            highlights,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        let count = &mut self.counts[diagnostic.severity as usize];
        *count += 1;
        if *count <= SHOWN {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a guess at its first place only.
    pub fn report_once(&mut self, diagnostic: Diagnostic) {
        if self.said.insert(diagnostic.message.clone()) {
            self.report(diagnostic);
        }
    }

    pub fn has_error(&self) -> bool {
        self.counts[Severity::Error as usize] > 0
    }

    pub fn paint(&mut self, span: Span, highlight: Highlight) {
        match self.highlights.last_mut() {
            Some((last, same)) if *same == highlight && last.end == span.start => last.end = span.end,
            _ => self.highlights.push((span, highlight)),
        }
    }

    pub fn absorb(&mut self, lexed: &Lexed) {
        lexed.diagnostics.iter().for_each(|diagnostic| self.report(diagnostic.clone()));
        lexed.comments.iter().for_each(|&span| self.paint(span, Highlight::Comment));
        lexed
            .tokens
            .iter()
            .filter(|token| token.kind == Tok::Bar)
            .for_each(|bar| self.paint(bar.span, Highlight::Operator));
    }

    /// Takes in the settings that all kinds have, and warns of those that `kind` has no use for.
    pub fn apply(&mut self, settings: &[Setting], kind: Kind) {
        let mut seen = Vec::new();
        for setting in settings {
            self.paint(setting.span, Highlight::Setting);
            let whole = setting.span.to(span_or(&setting.value, setting.span));
            let value = joined(&setting.value).to_ascii_lowercase();
            let mut choose = |yes: &str, no: &str| {
                if value != yes && value != no {
                    self.report(
                        Diagnostic::error(format!("This setting takes “{no}” or “{yes}”.")).at(whole),
                    );
                }
                Some(value == yes)
            };
            let applies = match setting.key {
                Key::Symbols => {
                    self.words = choose("words", "letters");
                    true
                }
                Key::Plus => {
                    self.plus_is_union = choose("union", "repeat");
                    kind == Kind::Regex
                }
                Key::Kind => {
                    if value.parse::<Kind>().is_err() {
                        self.report(
                            Diagnostic::error("The kinds are “prefix”, “grammar”, “regex” and “automaton”.")
                                .at(whole),
                        );
                    }
                    true
                }
                Key::Alphabet => {
                    self.declare_alphabet(&setting.value);
                    true
                }
                Key::Start => matches!(kind, Kind::Grammar | Kind::Automaton),
                Key::Accept | Key::States => kind == Kind::Automaton,
                Key::Base => kind == Kind::Prefix,
                Key::Nonterminals | Key::TupleStart => kind == Kind::Grammar,
            };
            if !applies {
                self.report(
                    Diagnostic::warning(format!(
                        "This line was skipped: it means nothing in {}.",
                        kind.with_article()
                    ))
                    .at(whole),
                );
            } else if matches!(setting.key, Key::Symbols | Key::Plus | Key::Kind | Key::Start) {
                if seen.contains(&setting.key) {
                    self.report(Diagnostic::error("This setting is given twice.").at(whole).fixed_by(
                        "Remove it",
                        whole,
                        "",
                    ));
                }
                seen.push(setting.key);
            }
        }
    }

    fn declare_alphabet(&mut self, value: &[Token]) {
        for entry in entries(value) {
            // Declaring λ makes it a letter. ε is never one, unless it is quoted.
            if !matches!(entry, [sign] if sign.kind == Tok::Epsilon && !sign.text.starts_with(['λ', 'Λ']))
                && self.is_readable(entry)
            {
                self.paint(span_or(entry, Span::default()), Highlight::Terminal);
                self.trace.symbols.intern(Role::Terminal, &joined(entry));
            }
        }
        self.alphabet_size = Some(self.trace.symbols.count(Role::Terminal));
    }

    /// The terminals of the `alphabet:` lines, if there are any such lines.
    pub fn alphabet(&self) -> Option<Vec<Sym>> {
        self.alphabet_size.map(|size| self.trace.symbols.all(Role::Terminal).take(size).collect())
    }

    pub fn declares(&self, terminal: &str) -> bool {
        let symbol = self.trace.symbols.find(Role::Terminal, terminal);
        symbol.zip(self.alphabet_size).is_some_and(|(symbol, size)| symbol.index() < size)
    }

    /// Reports the tokens that the lexer could not read.
    pub fn is_readable(&mut self, tokens: &[Token]) -> bool {
        let bad = tokens.iter().find(|token| token.kind == Tok::Bad);
        bad.inspect(|bad| self.report(Diagnostic::error(&*bad.text).at(bad.span))).is_none()
    }

    pub fn terminal(&mut self, name: &str, span: Span) -> Sym {
        self.paint(span, Highlight::Terminal);
        let known = self.trace.symbols.count(Role::Terminal);
        let symbol = self.trace.symbols.intern(Role::Terminal, name);
        if symbol.index() == known && self.alphabet_size.is_some_and(|size| size > 0) {
            self.report(
                Diagnostic::warning(format!(
                    "{} is not in the alphabet that you gave. It was added.",
                    cited(name)
                ))
                .at(span),
            );
        }
        symbol
    }

    /// An ε or λ among other symbols: nothing, unless the alphabet has it as a letter.
    pub fn epsilon_sign(&mut self, token: &Token, alone: bool) -> Option<Sym> {
        if self.declares(&token.text) {
            return Some(self.terminal(&token.text, token.span));
        }
        self.paint(token.span, Highlight::Operator);
        if !alone && !token.text.is_empty() {
            let warning = Diagnostic::warning(format!(
                "{} was read as the empty word, so it adds nothing here.",
                cited(&token.text)
            ));
            self.report_once(warning.at(token.span).fixed_by(
                "Make it a terminal",
                token.span,
                &quoted(&token.text),
            ));
        }
        None
    }

    /// Whether a whole alternative is a way to write the empty word. Doubtful ways get a warning.
    pub fn means_empty_word(&mut self, alternative: Alternative) -> bool {
        let Alternative { tokens, span } = alternative;
        if tokens.len() > 8
            || chunks(tokens).count() > 1
            || !tokens.iter().all(|token| matches!(token.kind, Tok::Letter | Tok::Name))
        {
            return false;
        }
        let text = joined(tokens);
        let declared = self.declares(&text) || tokens.iter().all(|token| self.declares(&token.text));
        if tokens.is_empty() || declared {
            return tokens.is_empty();
        }
        let empty = is_epsilon_word(&text) || is_doubtful_epsilon(&text) && self.alphabet_size.is_some();
        if empty {
            self.paint(span, Highlight::Operator);
            if ["empty", "lambda", "∈", "ɛ", "Ɛ"].contains(&text.as_str()) {
                let note = Diagnostic::note(format!("{} was read as the empty word.", cited(&text)));
                self.report_once(note.at(span).fixed_by("Make it a terminal", span, &quoted(&text)));
            }
        } else if is_doubtful_epsilon(&text) {
            let warning = Diagnostic::warning(format!(
                "{} was read as a terminal, and not as the empty word. If you mean the empty word, write ε.",
                cited(&text)
            ));
            self.report(warning.at(span).fixed_by("Replace with ε", span, "ε"));
        }
        empty
    }

    pub fn finish(mut self, kind: Kind, form: Result<Option<Form>, Limit>) -> Parsed {
        let form = form.unwrap_or_else(|limit| {
            self.diagnostics.push(limit.into());
            None
        });
        let form = form.filter(|_| !self.has_error());
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.map_or(0, |place| place.start));
        let unshown = |severity: Severity| self.counts[severity as usize].saturating_sub(SHOWN);
        if unshown(Severity::Error) + unshown(Severity::Warning) > 0 {
            let (errors, warnings) = (
                counted(unshown(Severity::Error), "more error"),
                counted(unshown(Severity::Warning), "more warning"),
            );
            self.diagnostics.push(Diagnostic::warning(format!("Not shown: {errors} and {warnings}.")));
        }
        Parsed {
            kind,
            form,
            words: self.words == Some(true),
            diagnostics: self.diagnostics,
            highlights: self.highlights,
        }
    }
}
