//! The steps of a conversion as a sequence of blocks, for the formats that write them all out.

use super::explain::explain;
use super::regex::{Token, tokens};
use super::rich::{Face, MOST_SYMBOLS, Rich, Typesetter};
use super::stages::{about, working};
use crate::diagnostic::LineStarts;
use crate::model::{Budget, Fact, Form, ItemId, Limit, Stage, Step, Trace};

/// A conversion, ready to be written out.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub trace: &'a Trace,
    pub stages: &'a [Stage],
    pub lines: &'a LineStarts,
    /// Sentences about the result. They hold none of the user's text.
    pub remarks: &'a [&'static str],
    pub with_steps: bool,
}

pub enum Block {
    Title(String),
    Paragraph(&'static str),
    Subtitle(String),
    Entry { id: ItemId, fact: Rich, chain: Option<Rich>, why: Rich },
}

/// The lists of a stage in the order in which they are worked out. The last is the output.
pub fn sections(stage: &Stage) -> Vec<(&'static str, Vec<ItemId>)> {
    let mut sections: Vec<_> = working(stage).map(|(title, items)| (title, items.to_vec())).collect();
    sections.push(("Removed", stage.removed.clone()));
    sections.push((if stage.step == Step::Source { "As read" } else { "Added" }, added(stage)));
    sections
}

/// Everything in the source counts as added.
pub fn added(stage: &Stage) -> Vec<ItemId> {
    stage.output.items().into_iter().filter(|&id| id >= stage.first || stage.step == Step::Source).collect()
}

/// About how many bytes an item takes, if each of its first `most` symbols takes `overhead` beside its name.
fn size(trace: &Trace, id: ItemId, overhead: usize, most: usize) -> usize {
    let string = |run| {
        trace
            .string(run)
            .iter()
            .take(most)
            .map(|&symbol| trace.name(symbol).len() + overhead)
            .fold(0, usize::saturating_add)
    };
    match trace.fact(id) {
        Fact::Rule { lhs, rhs } | Fact::Rewrite { lhs, rhs } => string(lhs).saturating_add(string(rhs)),
        Fact::Base(word) | Fact::ShortestWord { word, .. } | Fact::Class { members: word, .. } => {
            string(word)
        }
        Fact::Transition { from, on, to } => {
            [from, to].into_iter().chain(on).map(|symbol| trace.name(symbol).len() + overhead).sum()
        }
        Fact::Subset { members, .. } => {
            trace.state_sets[members as usize].indices().take(most).count() * (overhead + 5)
        }
        Fact::Regex(regex) | Fact::Equation { right: regex, .. } => {
            let width = |token| {
                overhead + if let Token::Symbol(symbol) = token { trace.name(symbol).len() } else { 1 }
            };
            tokens(trace, regex).take(most.saturating_mul(2)).map(width).fold(0, usize::saturating_add)
        }
        _ => 20,
    }
}

impl Report<'_> {
    pub fn result(&self) -> &Form {
        &self.stages[self.stages.len() - 1].output
    }

    /// Refuses, before anything is written, an output that would pass its limit.
    /// With `per_item`, every item of every stage is counted too, at that many bytes beside its symbols.
    pub fn check_size(&self, overhead: usize, per_item: Option<usize>) -> Result<(), Limit> {
        let mut total = 0_usize;
        let mut count = |bytes: usize| {
            total = total.saturating_add(bytes);
            Limit::OutputSize.check(total)
        };
        self.result()
            .items()
            .into_iter()
            .try_for_each(|id| count(size(self.trace, id, overhead, usize::MAX)))?;
        let Some(per_item) = per_item else { return Ok(()) };
        let mut items = self.stages.iter().flat_map(sections).flat_map(|section| section.1);
        items.try_for_each(|id| {
            count(
                size(self.trace, id, overhead.min(2), MOST_SYMBOLS)
                    .saturating_mul(3)
                    .saturating_add(per_item),
            )
        })
    }

    /// Hands each block of the steps to `write`, which appends it to `text`.
    pub fn write_steps(&self, text: &mut String, write: &dyn Fn(&mut String, Block)) -> Result<(), Limit> {
        let (setter, mut budget) = (Typesetter::new(self.trace), Budget::default());
        for (number, stage) in self.stages.iter().enumerate().filter(|_| self.with_steps) {
            let about = about(stage.step);
            write(
                text,
                Block::Title(if number == 0 {
                    about.title.into()
                } else {
                    format!("Stage {number}: {}", about.title)
                }),
            );
            write(text, Block::Paragraph(about.method));
            let sections = sections(stage);
            if number > 0 && stage.is_idle() {
                write(text, Block::Paragraph("This stage changes nothing here."));
            }
            for (title, items) in sections {
                let round = |id: &ItemId| self.trace.reason(*id).round();
                for group in items.chunk_by(|a, b| round(a) == round(b)) {
                    write(
                        text,
                        Block::Subtitle(
                            round(&group[0]).map_or(title.into(), |round| format!("Round {round}")),
                        ),
                    );
                    for &id in group {
                        let explanation = explain(&setter, self.lines, id, &mut budget)?;
                        let numbers: Vec<String> =
                            explanation.premises.iter().map(|premise| premise.0.to_string()).collect();
                        let from = if numbers.is_empty() {
                            String::new()
                        } else {
                            format!(" (From {}.)", numbers.join(", "))
                        };
                        let why = explanation.sentence.and(Face::Prose, &from);
                        write(
                            text,
                            Block::Entry { id, fact: setter.fact(id), chain: explanation.chain, why },
                        );
                        Limit::OutputSize.check(text.len())?;
                    }
                }
            }
        }
        if self.with_steps {
            write(text, Block::Title("Result".into()));
        }
        self.remarks.iter().for_each(|remark| write(text, Block::Paragraph(remark)));
        Ok(())
    }
}
