//! Reads a prefix grammar.

use super::layout::Layout;
use super::reader::Reader;
use super::settings::Key;
use super::token::{Alternative, Tok, Token, alternatives, chunks, joined, span_of, span_or, unbraced};
use crate::Diagnostic;
use crate::model::spelling::{is_mark, is_one_letter};
use crate::model::{Fact, Form, Limit, PrefixGrammar, Reason, Rule, Sym};
use crate::wording::cited;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The letters of `text`, each with its accents.
pub fn letters(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = text.char_indices().skip(1).find(|&(_, c)| !is_mark(c)).map_or(text.len(), |(at, _)| at);
        let letter;
        (letter, text) = text.split_at(length);
        (length > 0).then_some(letter)
    })
}

/// Reads a string in which every symbol is a terminal.
pub fn terminals(reader: &mut Reader, alternative: Alternative) -> Vec<Sym> {
    let mut string = Vec::new();
    if !reader.is_readable(alternative.tokens) || reader.means_empty_word(alternative) {
        return string;
    }
    let words = reader.words == Some(true);
    let belongs = |token: &Token, next: &Token| {
        let plain = |token: &Token| !matches!(token.kind, Tok::Quoted | Tok::Epsilon);
        !next.spaced && plain(token) && (next.kind == Tok::Subscript || words && plain(next))
    };
    for symbol in alternative.tokens.chunk_by(belongs) {
        match symbol {
            [sign] if sign.kind == Tok::Epsilon => {
                string.extend(reader.epsilon_sign(sign, alternative.tokens.len() == 1))
            }
            [name] if name.kind == Tok::Name && !words => {
                string.extend(letters(&name.text).map(|letter| reader.terminal(letter, name.span)))
            }
            [single] => {
                if single.kind == Tok::Quoted
                    && !words
                    && !is_one_letter(&single.text)
                    && single.text.chars().all(char::is_alphanumeric)
                {
                    let warning = Diagnostic::warning(format!(
                        "The quotes make {} one symbol, not a string of letters.",
                        cited(&single.text)
                    ));
                    reader.report_once(warning.at(single.span).fixed_by(
                        "Remove the quotes",
                        single.span,
                        &single.text,
                    ));
                }
                string.push(reader.terminal(&single.text, single.span));
            }
            _ => string.push(reader.terminal(&joined(symbol), span_of(symbol))),
        }
    }
    string
}

fn warn_of_spaces(reader: &mut Reader, alternative: Alternative) {
    let mut parts = chunks(alternative.tokens);
    if reader.words.is_none()
        && let Some((first, second)) = parts.next().zip(parts.next())
    {
        let gap = first[first.len() - 1].span.after().to(second[0].span.before());
        let warning = Diagnostic::warning(
            "The spaces were ignored, so this is one base string. Separate base strings with “|”.",
        );
        reader.report_once(warning.at(alternative.span).fixed_by("Separate them", gap, " | "));
    }
}

pub fn read(reader: &mut Reader, layout: &Layout) -> Result<Option<Form>, Limit> {
    let mut grammar = PrefixGrammar::default();
    let mut seen = FxHashSet::default();
    for setting in layout.all(Key::Base) {
        let value = unbraced(match &setting.value[..] {
            [value @ .., stop] if layout.terminated && stop.is_any(".;") => value,
            value => value,
        });
        if value.is_empty() || matches!(value, [nothing] if nothing.is("∅")) {
            continue;
        }
        for alternative in
            alternatives(value, setting.span, &|token| token.kind == Tok::Bar || token.is_any(",;"))
        {
            warn_of_spaces(reader, alternative);
            note_gap(reader, alternative);
            let string = terminals(reader, alternative);
            let substring = reader.trace.store(&string)?;
            if seen.insert((None, string)) {
                grammar.base.push((
                    reader.trace.add(Fact::Base(substring), Reason::Source(alternative.span), &[])?,
                    substring,
                ));
            }
        }
    }
    if layout.setting(Key::Base).is_none() {
        let error = Diagnostic::error("A prefix grammar needs base strings: the words it starts from.");
        reader.report(error.at(Default::default()).fixed_by(
            "Add a base line",
            Default::default(),
            "base: \n",
        ));
    }
    for rule in &layout.rules {
        let left_span = span_or(&rule.left, rule.arrow.before());
        if let Some(bar) = rule.left.iter().find(|token| token.kind == Tok::Bar) {
            reader.report(Diagnostic::error("A rule has one left side. Write a line for each.").at(bar.span));
        }
        if let Some(comma) = rule
            .right
            .iter()
            .find(|token| (token.is(",") || token.is("/") && token.spaced) && !reader.declares(&token.text))
        {
            let warning = Diagnostic::warning(format!(
                "This {} was read as a letter. Alternatives are separated by “|”.",
                cited(&comma.text)
            ));
            reader.report(warning.at(comma.span).fixed_by("Replace with |", comma.span, " |"));
        }
        let left = terminals(reader, Alternative { tokens: &rule.left, span: left_span });
        let lhs = reader.trace.store(&left)?;
        let left: Rc<[Sym]> = left.into();
        for (index, alternative) in
            alternatives(&rule.right, rule.arrow, &|token| token.kind == Tok::Bar).into_iter().enumerate()
        {
            reader.trace.budget.spend(left.len())?;
            note_gap(reader, alternative);
            let right = terminals(reader, alternative);
            let rhs = reader.trace.store(&right)?;
            if seen.insert((Some(left.clone()), right)) {
                let span = if index == 0 { left_span.to(alternative.span) } else { alternative.span };
                let id = reader.trace.add(Fact::Rewrite { lhs, rhs }, Reason::Source(span), &[])?;
                grammar.rules.push(Rule { id, lhs, rhs });
            }
        }
    }
    Ok(Some(Form::Prefix(grammar.into())))
}

/// Says that an alternative with nothing in it counts as ε.
pub fn note_gap(reader: &mut Reader, alternative: Alternative) {
    if alternative.tokens.is_empty() {
        let note = Diagnostic::note("Nothing stands here, which was read as the empty word.");
        reader.report_once(note.at(alternative.span).fixed_by("Write ε", alternative.span, " ε"));
    }
}
