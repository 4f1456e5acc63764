//! What the page shows of a stage beside its rows: an outline, a transition table, a diagram, and what lights up.

use super::fields::{Fields, plain};
use crate::Place;
use crate::model::{Budget, Fact, Form, ItemId, Role, Stage, Step, Sym, Trace};
use crate::render::dot::{self, Graph, View};
use crate::render::rich::{Rich, Typesetter};
use crate::render::stages::about;
use crate::wording::counted;
use crate::{Conversion, Diagnostic, Kind};
use rustc_hash::FxHashSet;
use serde::Serialize;
use wasm_bindgen::JsValue;

const TABLE_ROWS: usize = 40;
const TABLE_COLUMNS: usize = 64;
/// Graphviz takes seconds for more, and nobody could read it.
const MOST_NODES: usize = 80;
const MOST_EDGES: usize = 300;
const MOST_DRAWN_ITEMS: usize = 1000;
/// How many items are visited in search of the source of one.
const MOST_ANCESTORS: usize = 200;

#[derive(Serialize)]
pub struct Outline {
    name: &'static str,
    title: &'static str,
    method: &'static str,
    kind: Kind,
    size: String,
    start: Option<Rich>,
    idle: bool,
    /// The last round, for the prefix construction.
    rounds: Option<u32>,
    views: Vec<&'static str>,
}

pub fn outlines(conversion: &Conversion) -> Vec<Outline> {
    let trace = &conversion.pipeline.trace;
    let setter = Typesetter::new(trace);
    let outline = |stage: &Stage| {
        let (kind, size, start) = match &stage.output {
            Form::Prefix(own) => (
                Kind::Prefix,
                format!("{}, {}", counted(own.base.len(), "base string"), counted(own.rules.len(), "rule")),
                None,
            ),
            Form::Grammar(own) => {
                (Kind::Grammar, counted(own.rules.len(), "rule"), Some(setter.symbol(own.start)))
            }
            Form::Automaton(own) => (
                Kind::Automaton,
                format!(
                    "{}, {}",
                    counted(own.states.len(), "state"),
                    counted(own.transitions.len(), "transition")
                ),
                None,
            ),
            Form::Regex(own) => (Kind::Regex, counted(trace.regexes[own.root].length, "character"), None),
        };
        let rounds = match &stage.output {
            Form::Grammar(own) if stage.step == Step::Saturate => {
                own.rules.last().and_then(|rule| trace.reason(rule.id).round())
            }
            _ => None,
        };
        let (about, views) =
            (about(stage.step), dot::views(trace, &stage.output).iter().copied().map(View::name).collect());
        Outline {
            name: about.name,
            title: about.title,
            method: about.method,
            kind,
            size,
            start,
            idle: stage.is_idle(),
            rounds,
            views,
        }
    };
    conversion.pipeline.stages.iter().map(outline).collect()
}

/// `run` is marked in the graph.
pub fn drawable(trace: &Trace, form: &Form, view: View, run: &[ItemId]) -> Result<String, Diagnostic> {
    let graph = (form.items().len() <= MOST_DRAWN_ITEMS).then(|| Graph::of(trace, form, view)).flatten();
    let graph = graph
        .filter(|graph| graph.size().0 <= MOST_NODES && graph.size().1 <= MOST_EDGES)
        .map(|graph| graph.write(run));
    graph.filter(|text| text.len() <= 60 * MOST_DRAWN_ITEMS).ok_or_else(|| {
        Diagnostic::note(format!("This is too large to draw: a diagram has at most {MOST_NODES} nodes and {MOST_EDGES} edges. You can still export it as DOT."))
    })
}

pub fn diagram(conversion: &Conversion, stage: usize, asked: Option<&str>) -> Result<String, Diagnostic> {
    let (trace, form) = (&conversion.pipeline.trace, &conversion.pipeline.stages[stage].output);
    drawable(trace, form, dot::chosen_view(trace, form, asked)?, &[])
}

#[derive(Serialize)]
struct TableRow {
    state: Rich,
    start: bool,
    accepts: bool,
    /// The subset or class that the state stands for.
    meaning: Option<Rich>,
    cells: Vec<(Rich, Vec<ItemId>)>,
}

#[derive(Serialize)]
struct Table {
    letters: Vec<Rich>,
    /// The number of letters without a column.
    more: usize,
    total: usize,
    first: usize,
    page: usize,
    rows: Vec<TableRow>,
}

pub fn table(conversion: &Conversion, stage: usize, first: usize) -> JsValue {
    let (trace, stages) = (&conversion.pipeline.trace, &conversion.pipeline.stages[..=stage]);
    let Form::Automaton(automaton) = &stages[stage].output else { return JsValue::NULL };
    let (setter, outgoing) = (Typesetter::new(trace), automaton.outgoing(trace));
    let mut letters: Vec<Option<Sym>> =
        trace.symbols.alphabet().into_iter().take(TABLE_COLUMNS).map(Some).collect();
    letters.extend(automaton.transitions.iter().any(|edge| edge.on.is_none()).then_some(None));
    let mut meanings = vec![None; trace.symbols.count(Role::State)];
    for &id in stages.iter().flat_map(|own| &own.working).flatten() {
        if let Fact::Subset { state, .. } | Fact::Class { state, .. } = trace.fact(id) {
            meanings[state.index()] = Some(id);
        }
    }
    let row = |&state: &Sym| {
        let cell = |&letter: &Option<Sym>| {
            let edges = || {
                outgoing[state.index()]
                    .iter()
                    .map(|&at| automaton.transitions[at as usize])
                    .filter(|edge| edge.on == letter)
            };
            (
                setter.list(&mut edges().map(|edge| edge.to)),
                edges().take(MOST_EDGES).map(|edge| edge.id).collect(),
            )
        };
        TableRow {
            state: setter.symbol(state),
            start: state == automaton.start.state,
            accepts: automaton.accept.iter().any(|mark| mark.state == state),
            // Without the name and the equals sign.
            meaning: meanings[state.index()].map(|id| Rich(setter.fact(id).0.split_off(2))),
            cells: letters.iter().map(cell).collect(),
        }
    };
    let (total, more) =
        (automaton.states.len(), trace.symbols.count(Role::Terminal).saturating_sub(TABLE_COLUMNS));
    let first = first.min(total - 1) / TABLE_ROWS * TABLE_ROWS;
    let rows = automaton.states[first..].iter().take(TABLE_ROWS).map(row).collect();
    plain(&Table {
        letters: letters.iter().map(|&letter| setter.label(letter)).collect(),
        more,
        total,
        first,
        page: TABLE_ROWS,
        rows,
    })
}

/// The premises of some items, and the places in the source that they rest on.
pub fn point(conversion: &Conversion, ids: &[Fields]) -> JsValue {
    let (trace, mut budget) = (&conversion.pipeline.trace, Budget::fraction(10));
    let mut queue: Vec<ItemId> = ids
        .iter()
        .filter_map(|id| id.0.as_f64())
        .map(|id| ItemId(id as u32))
        .filter(|&id| id < trace.next_id())
        .collect();
    let (asked, mut seen) = (queue.len(), FxHashSet::default());
    let (mut premises, mut spans): (Vec<ItemId>, Vec<Place>) = Default::default();
    for at in 0..MOST_ANCESTORS {
        let Some(&id) = queue.get(at) else { break };
        let mut own = trace.premises(id, &mut budget).unwrap_or_default();
        premises.extend(own.iter().filter(|_| at < asked));
        spans.extend(trace.span(id).map(|span| conversion.lines.place(span)));
        // A rule made for a subexpression points at that, and not at all that it builds on.
        if own.first().is_some_and(|&first| matches!(trace.fact(first), Fact::Regex(_))) {
            own.truncate(1);
        }
        queue.extend(own.into_iter().filter(|premise| seen.insert(premise.0)));
    }
    plain(&(premises, spans))
}
