//! The rows of the result list: a window of one stage, with the traces that are open in it.

use super::fields::Fields;
use crate::Conversion;
use crate::model::graph::Adjacency;
use crate::model::{Budget, Fact, Form, ItemId, Stage, Step, Trace};
use crate::render::explain::{as_rule, explain, has_counterpart};
use crate::render::rich::{Rich, Typesetter};
use crate::render::stages;
use crate::{Diagnostic, Place};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

/// A list of at most this many rows is sent whole.
const WHOLE_LIST: usize = 150;
const MOST_PREMISES: usize = 100;
const DEEPEST_TRACE: usize = 100;
/// A resulting regex up to this length is shown uncut.
const LONGEST_REGEX: usize = 4000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Selection {
    pub stage: usize,
    /// Whether the stage is shown with its working and its changes, and not as the bare result.
    is_step: bool,
    last_round: Option<usize>,
    by_round: bool,
}

impl Selection {
    pub fn of(conversion: &Conversion, request: &Fields) -> Selection {
        let stages = &conversion.pipeline.stages;
        let asked = request.count("stage").filter(|&stage| stage < stages.len());
        let stage = asked.unwrap_or(stages.len() - 1);
        let has_rounds = stages[stage].step == Step::Saturate;
        let last_round = request.count("round").filter(|_| has_rounds && asked.is_some());
        Selection {
            stage,
            is_step: asked.is_some(),
            last_round,
            by_round: has_rounds && request.flag("byRound"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Plain,
    Added,
    Removed,
}

#[derive(Clone, Copy)]
pub enum Entry {
    Heading(&'static str),
    Round(u32),
    Item(ItemId, Status),
}

/// Puts the rules of each left side together, and everything else first.
fn group_by_head(trace: &Trace, items: &[(ItemId, Status)]) -> Vec<Entry> {
    let mut numbers = FxHashMap::default();
    let mut number = |id| {
        let fresh = numbers.len() as u32 + 1;
        as_rule(trace, id).map_or(0, |rule| *numbers.entry(trace.string(rule.lhs)).or_insert(fresh))
    };
    let order = Adjacency::grouping(&items.iter().map(|item| number(item.0)).collect::<Vec<_>>());
    order.values().iter().map(|&at| Entry::Item(items[at as usize].0, items[at as usize].1)).collect()
}

pub fn entries(conversion: &Conversion, selection: Selection) -> Vec<Entry> {
    let (trace, stage): (_, &Stage) =
        (&conversion.pipeline.trace, &conversion.pipeline.stages[selection.stage]);
    let round = |id| trace.reason(id).round().map(|round| round as usize);
    let mut output = stage.output.items();
    output.retain(|&id| selection.last_round.is_none() || round(id) <= selection.last_round);
    // Marks would tell nothing where everything is new.
    let is_revision = !stage.removed.is_empty() && stage.step != Step::Minimize
        || output.iter().any(|&id| id < stage.first);
    let is_added = |id| match selection.last_round {
        Some(last) => round(id) == Some(last),
        None => selection.is_step && is_revision && id >= stage.first,
    };
    let mut items: Vec<_> =
        output.iter().map(|&id| (id, if is_added(id) { Status::Added } else { Status::Plain })).collect();
    let mut entries = Vec::new();
    if selection.is_step {
        items.extend(stage.removed.iter().map(|&id| (id, Status::Removed)));
        for (title, working) in stages::working(stage).filter(|own| !own.1.is_empty()) {
            entries.push(Entry::Heading(title));
            entries.extend(working.iter().map(|&id| Entry::Item(id, Status::Plain)));
        }
    }
    if !entries.is_empty() && !items.is_empty() {
        entries.push(Entry::Heading(match stage.output {
            Form::Automaton(_) => "Automaton",
            Form::Regex(_) => "Regex",
            _ => "Grammar",
        }));
    }
    if selection.by_round {
        for group in items.chunk_by(|a, b| round(a.0) == round(b.0)) {
            entries.extend(trace.reason(group[0].0).round().map(Entry::Round));
            entries.extend(group.iter().map(|&(id, status)| Entry::Item(id, status)));
        }
    } else {
        entries.extend(group_by_head(trace, &items));
    }
    entries
}

#[derive(Default, Serialize)]
struct Row {
    /// Names the row across edits, and in links. For a premise it is the path from the top.
    key: String,
    heading: Option<String>,
    id: Option<ItemId>,
    status: Option<Status>,
    fact: Rich,
    beside: Option<Rich>,
    round: Option<u32>,
    line: Option<u32>,
    trace: Option<Opened>,
}

#[derive(Default, Serialize)]
struct Opened {
    sentence: Rich,
    chain: Option<Rich>,
    span: Option<Place>,
    premises: Vec<Row>,
    /// The number of premises that are not listed.
    more: usize,
}

#[derive(Serialize)]
pub struct Listing {
    total: usize,
    first: usize,
    rows: Vec<Row>,
}

/// FNV-1a of the fact without its spaces. Links hold these keys, so they must not change.
fn key_of(trace: &Trace, id: ItemId, fact: &Rich) -> String {
    let hash = fact
        .plain()
        .bytes()
        .filter(|&byte| byte != b' ')
        .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    // One subexpression can stand in several places.
    match trace.span(id).filter(|_| matches!(trace.fact(id), Fact::Regex(_))) {
        Some(span) => format!("{hash:x}-{}", span.start),
        None => format!("{hash:x}"),
    }
}

struct Writer<'a> {
    conversion: &'a Conversion,
    setter: Typesetter<'a>,
    open: FxHashSet<String>,
    budget: Budget,
}

impl Writer<'_> {
    fn row(&mut self, id: ItemId, fact: Rich, key: String, depth: usize) -> Row {
        let trace = self.setter.trace;
        let span = trace.span(id).map(|span| self.conversion.lines.place(span));
        let opened = (depth < DEEPEST_TRACE && self.open.contains(&key))
            .then(|| Opened { span, ..self.open(id, &key, depth) });
        let (round, line) = (trace.reason(id).round(), span.map(|place| place.line));
        Row {
            key,
            id: Some(id),
            fact,
            round,
            line: line.filter(|_| round.is_none()),
            trace: opened,
            ..Row::default()
        }
    }

    fn open(&mut self, id: ItemId, key: &str, depth: usize) -> Opened {
        match explain(&self.setter, &self.conversion.lines, id, &mut self.budget) {
            Ok(explanation) => {
                let listed = explanation.premises.iter().take(MOST_PREMISES).enumerate();
                let premises = listed
                    .map(|(at, &premise)| {
                        self.row(premise, self.setter.fact(premise), format!("{key}.{at}"), depth + 1)
                    })
                    .collect();
                let more = explanation.premises.len().saturating_sub(MOST_PREMISES);
                Opened {
                    sentence: explanation.sentence,
                    chain: explanation.chain,
                    span: None,
                    premises,
                    more,
                }
            }
            Err(limit) => {
                Opened { sentence: Rich::prose(&Diagnostic::from(limit).message), ..Opened::default() }
            }
        }
    }

    fn entry(&mut self, entry: Entry) -> Row {
        let trace = self.setter.trace;
        let titled = |title: String| Row { key: title.clone(), heading: Some(title), ..Row::default() };
        let (id, status) = match entry {
            Entry::Heading(title) => return titled(title.into()),
            Entry::Round(round) => return titled(format!("Round {round}")),
            Entry::Item(id, status) => (id, status),
        };
        let mut fact = self.setter.fact(id);
        let key = key_of(trace, id, &fact);
        if matches!(trace.fact(id), Fact::Regex(regex) if trace.regexes[regex].length <= LONGEST_REGEX)
            && trace.span(id).is_none()
        {
            fact = self.setter.uncut().fact(id);
        }
        let counterpart = has_counterpart(trace.reason(id))
            .then(|| trace.premises(id, &mut self.budget).ok()?.first().copied())
            .flatten();
        Row {
            status: Some(status),
            beside: counterpart.map(|premise| self.setter.fact(premise)),
            ..self.row(id, fact, key, 0)
        }
    }
}

pub fn listing(conversion: &Conversion, entries: &[Entry], request: &Fields) -> Listing {
    let count = if entries.len() <= WHOLE_LIST {
        entries.len()
    } else {
        request.count("count").unwrap_or(0).min(WHOLE_LIST)
    };
    let first = request.count("first").unwrap_or(0).min(entries.len() - count);
    let open = request.list("open").iter().filter_map(|key| key.0.as_string()).collect();
    let mut writer = Writer {
        conversion,
        setter: Typesetter::new(&conversion.pipeline.trace),
        open,
        budget: Budget::default(),
    };
    Listing {
        total: entries.len(),
        first,
        rows: entries[first..first + count].iter().map(|&entry| writer.entry(entry)).collect(),
    }
}
