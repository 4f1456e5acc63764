//! The shortest words and the test words, as the page shows them.

use super::fields::{Fields, plain};
use super::stage_views::drawable;
use crate::analyze::derivation::Tree;
use crate::analyze::evidence::Evidence;
use crate::api::{Coverage, Language, REWRITING_STEPS};
use crate::model::{Budget, ItemId};
use crate::render::dot::View;
use crate::render::evidence::Section;
use crate::render::evidence_json::verdict_name;
use crate::render::rich::{Rich, Typesetter};
use crate::{Diagnostic, Extent, Verdict, Words};
use serde::Serialize;
use wasm_bindgen::JsValue;

const WORDS_SHOWN: usize = 24;
const MOST_DRAWN_NODES: usize = 1000;

#[derive(Serialize)]
struct Shortest {
    extent: Extent,
    coverage: Coverage,
    words: Vec<String>,
}

pub fn words(language: &Language) -> Result<JsValue, Diagnostic> {
    let (words, coverage) = Words::shortest(language, WORDS_SHOWN, Budget::fraction(5))?;
    Ok(plain(&Shortest { extent: words.extent(), coverage, words: words.spelled().collect() }))
}

/// Decimal strings, since they can pass 2⁵³.
#[derive(Serialize)]
struct Paging {
    steps: String,
    skipped: String,
    page: u32,
}

#[derive(Default, Serialize)]
pub struct Tested {
    verdict: &'static str,
    why: Rich,
    sections: Vec<Section>,
    /// Each node's label and parent, in preorder. A tree too large to draw has no nodes.
    trees: Vec<Vec<(Rich, Option<u32>)>>,
    dot: Option<String>,
    paging: Option<Paging>,
}

impl Tested {
    pub fn new(verdict: &Verdict, is_open: bool) -> Tested {
        let (case, pipeline) = (verdict.case(), &verdict.pipeline);
        let mut tested =
            Tested { verdict: verdict_name(&verdict.evidence), why: case.why(), ..Tested::default() };
        if !is_open {
            return tested;
        }
        tested.sections = case.sections();
        match &verdict.evidence {
            Evidence::Trees(trees) => {
                let setter = Typesetter::new(&pipeline.trace);
                let drawn = |tree: &Tree| {
                    let nodes = if tree.0.len() <= MOST_DRAWN_NODES { &tree.0[..] } else { &[] };
                    nodes.iter().map(|node| (setter.symbol(node.symbol), node.parent)).collect()
                };
                tested.trees = trees.iter().map(drawn).collect();
            }
            Evidence::Run(path) => {
                let run: Vec<ItemId> = path.iter().map(|edge| edge.id).collect();
                tested.dot = drawable(&pipeline.trace, pipeline.form(), View::Transitions, &run).ok();
            }
            Evidence::Rewriting(own, _) if own.steps > REWRITING_STEPS => {
                tested.paging = Some(Paging {
                    steps: own.steps.to_string(),
                    skipped: own.skipped.to_string(),
                    page: REWRITING_STEPS as u32,
                });
            }
            _ => {}
        }
        tested
    }
}

pub fn tests(language: &Language, tests: &[Fields]) -> JsValue {
    let test = |own: &Fields| {
        let skipped = own.text("skipped").and_then(|digits| digits.parse().ok()).unwrap_or(0);
        // The words share the work limit, since all are tested on every edit.
        match Verdict::of_text(
            language,
            &own.text("word").unwrap_or_default(),
            skipped,
            Budget::fraction(tests.len().min(10)),
        ) {
            Ok(verdict) => Tested::new(&verdict, own.flag("open")),
            Err(error) => {
                Tested { verdict: "unknown", why: Rich::prose(&error.message), ..Tested::default() }
            }
        }
    };
    plain(&tests.iter().map(test).collect::<Vec<_>>())
}
