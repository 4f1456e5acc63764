//! The JSON of the evidence for a word, as docs/api.md describes it.

use super::evidence::Case;
use super::json::{self, Edge, Symbol, Symbols, names, tagged};
use crate::analyze::derivation::{Derivation, Tree};
use crate::analyze::evidence::Evidence;
use crate::model::{ItemId, Trace};
use serde::{Serialize, Serializer};

#[derive(Serialize)]
struct Step<'a> {
    at: usize,
    lhs: Symbols<'a>,
    rhs: Symbols<'a>,
}

#[derive(Serialize)]
struct Steps<'a> {
    start: &'a str,
    steps: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Node<'a> {
    symbol: Symbol<'a>,
    parent: Option<u32>,
}

#[derive(Serialize)]
struct Rewritten<'a> {
    word: Symbols<'a>,
    by: ItemId,
}

/// The counts are decimal strings, since they can pass 2⁵³.
#[derive(Serialize)]
struct Rewriting<'a> {
    steps: String,
    skipped: String,
    words: Vec<Rewritten<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Rejection<'a> {
    matched: usize,
    next: Symbols<'a>,
    can_end: bool,
}

#[derive(Default, Serialize)]
struct Verdict<'a> {
    word: &'a [String],
    verdict: &'static str,
    message: String,
    derivation: Option<Steps<'a>>,
    rightmost: Option<Steps<'a>>,
    trees: Vec<Vec<Node<'a>>>,
    rewriting: Option<Rewriting<'a>>,
    run: Option<Vec<Edge<'a>>>,
    rejection: Option<Rejection<'a>>,
}

fn steps<'a>(trace: &'a Trace, derivation: &Derivation) -> Steps<'a> {
    let side = |run| tagged(trace, trace.string(run));
    let steps = derivation.steps.iter().map(|step| Step {
        at: step.at,
        lhs: side(step.rule.lhs),
        rhs: side(step.rule.rhs),
    });
    Steps { start: trace.name(derivation.start), steps: steps.collect() }
}

fn nodes<'a>(trace: &'a Trace, tree: &Tree) -> Vec<Node<'a>> {
    tree.0.iter().map(|node| Node { symbol: json::symbol(trace, node.symbol), parent: node.parent }).collect()
}

pub fn verdict_name(evidence: &Evidence) -> &'static str {
    evidence.is_member().map_or("unknown", |is_member| if is_member { "in" } else { "out" })
}

pub fn serialize<S: Serializer>(case: &Case, serializer: S) -> Result<S::Ok, S::Error> {
    let trace = case.trace;
    let mut json = Verdict {
        word: case.names,
        verdict: verdict_name(case.evidence),
        message: case.summary().plain(),
        ..Verdict::default()
    };
    match case.evidence {
        Evidence::Rewriting(own, derivation) => {
            let words = own
                .words
                .iter()
                .map(|step| Rewritten { word: names(trace, &step.word), by: step.by })
                .collect();
            json.rewriting =
                Some(Rewriting { steps: own.steps.to_string(), skipped: own.skipped.to_string(), words });
            json.derivation = Some(steps(trace, derivation));
        }
        Evidence::Trees(trees) => {
            json.derivation = trees.first().map(|tree| steps(trace, &tree.leftmost()));
            json.rightmost = trees.first().map(|tree| steps(trace, &tree.rightmost()));
            json.trees = trees.iter().map(|tree| nodes(trace, tree)).collect();
        }
        Evidence::Derivation(derivation) => json.derivation = Some(steps(trace, derivation)),
        Evidence::Run(path) => json.run = Some(path.iter().map(|edge| json::edge(trace, edge)).collect()),
        Evidence::Rejected(own) => {
            json.rejection =
                Some(Rejection { matched: own.matched, next: names(trace, &own.next), can_end: own.can_end })
        }
        _ => {}
    }
    json.serialize(serializer)
}
