//! The evidence for a word, as sentences and lines of a derivation.

use super::explain::as_rule;
use super::rich::{Face, Mark, Rich, Typesetter};
use crate::Diagnostic;
use crate::analyze::Rejection;
use crate::analyze::derivation::Derivation;
use crate::analyze::evidence::Evidence;
use crate::analyze::rewriting::Rewriting;
use crate::model::{Limit, Reason, Sym, Trace};
use crate::wording::{cited, counted, grouped};
use serde::Serialize;

/// A longer derivation or run is cut here. JSON has all of it.
const MOST_LINES: usize = 500;

pub struct Case<'a> {
    pub trace: &'a Trace,
    pub evidence: &'a Evidence,
    pub word: &'a [Sym],
    pub names: &'a [String],
    pub spelled: String,
}

/// A step, and what justifies it.
#[derive(Serialize)]
pub struct Line(Rich, Rich);

#[derive(Serialize)]
pub struct Section {
    title: String,
    lines: Vec<Line>,
}

fn cut(mut lines: Vec<Line>, total: usize) -> Vec<Line> {
    if total > MOST_LINES {
        lines.push(Line(
            Rich::prose(&format!("… and {}", counted(total - MOST_LINES, "more step"))),
            Rich::default(),
        ));
    }
    lines
}

fn derivation(setter: &Typesetter, title: &str, derivation: &Derivation) -> Section {
    let mut form = vec![derivation.start];
    let mut lines = vec![Line(setter.string(&form), Rich::default())];
    for step in derivation.steps.iter().take(MOST_LINES) {
        let (body, after) = (step.rule.body(setter.trace), step.at + step.rule.lhs.len());
        let next =
            setter.marked(&[(&form[..step.at], None), (body, Some(Mark::Made)), (&form[after..], None)]);
        lines.push(Line(Rich::default().sign("⇒ ").then(next), setter.fact(step.rule.id)));
        form = [&form[..step.at], body, &form[after..]].concat();
    }
    Section { title: title.into(), lines: cut(lines, derivation.steps.len()) }
}

fn rewriting(setter: &Typesetter, rewriting: &Rewriting) -> Section {
    let Rewriting { steps, skipped, words } = rewriting;
    let mut lines = Vec::new();
    for (at, own) in words.iter().enumerate() {
        let replaced = words
            .get(at + 1)
            .and_then(|next| as_rule(setter.trace, next.by))
            .map_or(0, |rule| rule.lhs.len());
        let word =
            setter.marked(&[(&own.word[..replaced], Some(Mark::Matched)), (&own.word[replaced..], None)]);
        lines.push(match as_rule(setter.trace, own.by) {
            Some(_) => Line(Rich::default().sign("⇒ ").then(word), setter.fact(own.by)),
            None => Line(word, Rich::prose("base string")),
        });
    }
    let count = if *steps >= u128::MAX - 1 { "more than 10³⁸".into() } else { grouped(*steps) };
    let last = skipped + words.len() as u128 - 1;
    let shown = if last - skipped < *steps {
        format!(" (shown: {} to {})", grouped(*skipped), grouped(last))
    } else {
        String::new()
    };
    Section {
        title: format!("Rewriting, in {count} step{}{shown}", if *steps == 1 { "" } else { "s" }),
        lines,
    }
}

impl Case<'_> {
    pub fn word(&self) -> Rich {
        let mut shown: String = self.spelled.chars().take(200).collect();
        shown.extend((shown.len() < self.spelled.len()).then_some('…'));
        Rich::default().and(if self.word.is_empty() { Face::Sign } else { Face::Terminal }, &shown)
    }

    fn foreign(&self, at: usize) -> String {
        format!("{} is not one of its terminals.", cited(&self.names[at]))
    }

    fn rejection(&self, Rejection { matched, next, can_end }: &Rejection) -> Rich {
        let setter = Typesetter::new(self.trace);
        let opening = match (*matched, *matched == self.word.len()) {
            (0, _) => "",
            (_, true) => "It begins longer words of the language, but stops too soon. ",
            (_, false) => "Words of the language can begin with {0}, but not with more of it. ",
        };
        let sequel = match (*matched, next.len(), can_end) {
            (0, 0, _) => "The language has only the empty word.",
            (0, 1, _) => "Words of the language begin with {1}.",
            (0, _, _) => "Words of the language begin with one of {1}.",
            (_, 0, _) => "Nothing can follow that.",
            (_, 1, true) => "Next could come {1}, or the end of the word.",
            (_, 1, false) => "Next must come {1}.",
            (_, _, true) => "Next could come one of {1}, or the end of the word.",
            (_, _, false) => "Next must come one of {1}.",
        };
        let values = [
            setter.marked(&[(&self.word[..*matched], Some(Mark::Matched))]),
            setter.list(&mut next.iter().copied()),
        ];
        let text = Rich::with(&[opening, sequel].concat(), &values);
        if self.word.get(*matched) == Some(&Sym::FOREIGN) {
            text.and(Face::Prose, &format!(" {}", self.foreign(*matched)))
        } else {
            text
        }
    }

    pub fn why(&self) -> Rich {
        match self.evidence {
            Evidence::Trees(trees) if trees.is_empty() => Rich::prose(&format!(
                "Its parse tree is not shown. {}",
                Diagnostic::from(Limit::TreeSize).message
            )),
            Evidence::Trees(trees) if trees.len() > 1 => {
                Rich::prose("It has more than one parse tree, so the grammar is ambiguous.")
            }
            Evidence::Rejected(rejection) => self.rejection(rejection),
            Evidence::EmptyLanguage => Rich::prose("The language is empty."),
            Evidence::ForeignSymbol(at) => Rich::prose(&self.foreign(*at)),
            Evidence::SearchEnded => Rich::prose("Every derivation that could have given it was tried."),
            Evidence::SearchGaveUp => Rich::prose("The search for a derivation reached the limit on work."),
            _ => Rich::default(),
        }
    }

    pub fn summary(&self) -> Rich {
        let template = match self.evidence.is_member() {
            Some(true) => "{0} is in the language.",
            Some(false) => "{0} is not in the language.",
            None => "It is unknown whether {0} is in the language.",
        };
        let why = self.why();
        Rich::with(template, &[self.word()])
            .and(Face::Prose, if why.0.is_empty() { "" } else { " " })
            .then(why)
    }

    pub fn sections(&self) -> Vec<Section> {
        let setter = &Typesetter::new(self.trace);
        match self.evidence {
            Evidence::Rewriting(steps, generated) => vec![
                rewriting(setter, steps),
                derivation(setter, "Derivation in the right-linear grammar", generated),
            ],
            Evidence::Trees(trees) => {
                let first = trees.iter().take(1).flat_map(|tree| {
                    [("Leftmost derivation", tree.leftmost()), ("Rightmost derivation", tree.rightmost())]
                });
                let second = trees
                    .iter()
                    .skip(1)
                    .map(|tree| ("Leftmost derivation of the second tree", tree.leftmost()));
                first.chain(second).map(|(title, steps)| derivation(setter, title, &steps)).collect()
            }
            Evidence::Derivation(steps) => vec![derivation(setter, "Derivation", steps)],
            Evidence::Run(path) => {
                let mut lines = cut(
                    path.iter()
                        .take(MOST_LINES)
                        .map(|edge| Line(setter.fact(edge.id), Rich::default()))
                        .collect(),
                    path.len(),
                );
                let end = path.last().map_or(Rich::prose("The start state accepts."), |edge| {
                    Rich::with("{0} accepts.", &[setter.symbol(edge.to)])
                });
                lines.push(Line(end, Rich::default()));
                let is_written =
                    path.iter().all(|edge| matches!(self.trace.reason(edge.id), Reason::Source(_)));
                let title = if is_written {
                    "Run of the automaton"
                } else {
                    "Run of the NFA that the source converts to"
                };
                vec![Section { title: title.into(), lines }]
            }
            _ => Vec::new(),
        }
    }
}

/// The prefix that a rule replaces stands in square brackets.
pub fn plain(sections: &[Section]) -> String {
    let step = |line: &Line| -> String {
        let runs = line.0.0.chunk_by(|a, b| (a.2 == Some(Mark::Matched)) == (b.2 == Some(Mark::Matched)));
        runs.map(|run| {
            let text: String = run.iter().map(|piece| piece.1.as_str()).collect();
            if run[0].2 == Some(Mark::Matched) { format!("[{text}]") } else { text }
        })
        .collect()
    };
    let mut text = String::new();
    for Section { title, lines } in sections {
        let width = lines.iter().map(|line| step(line).chars().count()).max().unwrap_or(0).min(60);
        text += &format!("\n{title}:\n");
        lines.iter().for_each(|line| {
            text.extend([format!("  {:width$}    {}", step(line), line.1.plain()).trim_end(), "\n"])
        });
    }
    text
}
