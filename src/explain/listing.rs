//! The list of a stage's items, of which a window is made into lines.

use super::lines::LineMaker;
use super::stages::working;
use crate::document::{Block, Lines, Row, Status, Viewport, Window};
use crate::model::graph::Adjacency;
use crate::model::{Form, ItemId, Stage, Step, Trace};
use rustc_hash::FxHashMap;

/// A list of at most this many rows is sent whole.
const WHOLE_LIST: usize = 150;
const WINDOW: &str = "listing";

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Arrangement {
    /// Whether the stage is shown with its working and its changes, and not as the bare result.
    pub with_working: bool,
    pub last_round: Option<u32>,
    pub by_round: bool,
}

#[derive(Clone, Copy)]
enum Entry {
    Heading(&'static str),
    Round(u32),
    Item(ItemId, Status),
}

/// Worth keeping while the reader scrolls, since it takes a pass over the whole stage.
pub struct Listing(Vec<Entry>);

/// Puts the rules of each left side together, and everything else first.
fn group_by_head(trace: &Trace, items: &[(ItemId, Status)]) -> Vec<Entry> {
    let mut numbers = FxHashMap::default();
    let mut number = |item| {
        let fresh = numbers.len() as u32 + 1;
        trace.rule(item).map_or(0, |rule| *numbers.entry(trace.string(rule.lhs)).or_insert(fresh))
    };
    let order = Adjacency::grouping(&items.iter().map(|&(item, _)| number(item)).collect::<Vec<_>>());
    order
        .values()
        .iter()
        .map(|&at| items[at as usize])
        .map(|(item, status)| Entry::Item(item, status))
        .collect()
}

impl Listing {
    pub fn new(trace: &Trace, stage: &Stage, arrangement: Arrangement) -> Listing {
        let Arrangement { with_working, last_round, by_round } = arrangement;
        let round = |item| trace.reason(item).round();
        let mut output = stage.output.items();
        output.retain(|&item| last_round.is_none() || round(item) <= last_round);
        // Marks would tell nothing where everything is new.
        let is_revision = !stage.removed.is_empty() && stage.step != Step::Minimize
            || output.iter().any(|&item| item < stage.first);
        let is_added = |item| match last_round {
            Some(last) => round(item) == Some(last),
            None => with_working && is_revision && item >= stage.first,
        };
        let status = |item| if is_added(item) { Status::Added } else { Status::Plain };
        let mut items: Vec<_> = output.iter().map(|&item| (item, status(item))).collect();
        let mut entries = Vec::new();
        if with_working {
            items.extend(stage.removed.iter().map(|&item| (item, Status::Removed)));
            for (title, list) in working(stage).filter(|(_, list)| !list.is_empty()) {
                entries.push(Entry::Heading(title));
                entries.extend(list.iter().map(|&item| Entry::Item(item, Status::Plain)));
            }
        }
        if !entries.is_empty() && !items.is_empty() {
            entries.push(Entry::Heading(match stage.output {
                Form::Automaton(_) => "Automaton",
                Form::Regex(_) => "Regex",
                _ => "Grammar",
            }));
        }
        if by_round {
            for group in items.chunk_by(|a, b| round(a.0) == round(b.0)) {
                entries.extend(round(group[0].0).map(Entry::Round));
                entries.extend(group.iter().map(|&(item, status)| Entry::Item(item, status)));
            }
        } else {
            entries.extend(group_by_head(trace, &items));
        }
        Listing(entries)
    }

    pub fn block(&self, maker: &mut LineMaker, viewport: &Viewport) -> Block {
        let total = self.0.len();
        let count = if total <= WHOLE_LIST { total } else { viewport.rows.min(WHOLE_LIST) };
        let first = viewport.start_up_to(WINDOW, total - count);
        let row = |entry: &Entry| match *entry {
            Entry::Heading(title) => Row::Heading(title.into()),
            Entry::Round(round) => Row::Heading(format!("Round {round}")),
            Entry::Item(item, status) => maker.line(item, status).into(),
        };
        Block::Lines(Lines {
            title: "Rules and steps".into(),
            rows: self.0[first..first + count].iter().map(row).collect(),
            window: Some(Window { name: WINDOW, first, total }),
            ..Lines::default()
        })
    }
}
