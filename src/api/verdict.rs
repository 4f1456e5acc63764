//! Whether a word is in a language, and why.

use super::language::Language;
use super::words::{is_spaced, spell};
use crate::Diagnostic;
use crate::analyze::derivation::Derivation;
use crate::analyze::earley::{self, Parse};
use crate::analyze::evidence::Evidence;
use crate::analyze::rewriting::rewriting;
use crate::analyze::run::{self, Outcome};
use crate::analyze::search::Search;
use crate::convert::Pipeline;
use crate::model::shape::Shape;
use crate::model::{Budget, Form, Limit, Reason, Role, Sym};
use crate::render::evidence::{self, Case};
use crate::render::evidence_json;
use crate::render::explain::as_rule;
use crate::syntax::word;
use serde::{Serialize, Serializer};
use std::fmt;
use std::sync::Arc;

/// How many steps of a prefix rewriting are unfolded at a time.
pub const REWRITING_STEPS: u128 = 100;

/// The answer for one word. It displays as a sentence and the derivation or run.
pub struct Verdict {
    pub(crate) pipeline: Arc<Pipeline>,
    pub(crate) evidence: Evidence,
    names: Vec<String>,
    word: Vec<Sym>,
}

fn by_grammar(pipeline: &Pipeline, word: &[Sym], budget: &mut Budget) -> Result<Evidence, Limit> {
    let (trace, grammar) = (&pipeline.trace, pipeline.grammar());
    if Shape::ContextFree.holds(trace, &grammar) {
        return Ok(match earley::parse(trace, &grammar, word, budget)? {
            Parse::Accepted(trees) => Evidence::Trees(trees),
            Parse::Rejected(rejection) => Evidence::rejected(rejection),
        });
    }
    if let Some(at) = word.iter().position(|&symbol| symbol == Sym::FOREIGN) {
        return Ok(Evidence::ForeignSymbol(at));
    }
    Ok(match Search::new(trace, &grammar).derive(word, budget) {
        Ok(found) => found.map_or(Evidence::SearchEnded, Evidence::Derivation),
        Err(_) => Evidence::SearchGaveUp,
    })
}

fn by_automaton(nfa: &Pipeline, word: &[Sym], skipped: u128, budget: &mut Budget) -> Result<Evidence, Limit> {
    let trace = &nfa.trace;
    let (path, mark) = match run::run(trace, &nfa.automaton(), word, budget)? {
        Outcome::Accepted(path, mark) => (path, mark),
        Outcome::Rejected(rejection) => return Ok(Evidence::rejected(rejection)),
    };
    let [_, generated, _] = &nfa.stages[..] else { return Ok(Evidence::Run(path)) };
    let Form::Grammar(grammar) = &generated.output else { return Ok(Evidence::Run(path)) };
    // Each rule of the generated grammar is the premise of the first transition of its path.
    let mut rules = Vec::new();
    for id in path.iter().map(|edge| edge.id).chain([mark]) {
        if matches!(trace.reason(id), Reason::TransitionOfRule | Reason::AcceptOfRule) {
            rules.extend(as_rule(trace, trace.premises(id, budget)?[0]));
        }
    }
    let derivation = Derivation::right_linear(trace, grammar.start, &rules);
    Ok(Evidence::Rewriting(rewriting(trace, &rules, skipped, REWRITING_STEPS, budget)?, derivation))
}

impl Verdict {
    /// `skipped` is the number of steps of a prefix rewriting to pass over.
    pub(crate) fn of_text(
        language: &Language,
        text: &str,
        skipped: u128,
        budget: Budget,
    ) -> Result<Verdict, Diagnostic> {
        Ok(Verdict::new(language, word::read(text, &language.pipeline.trace.symbols)?, skipped, budget)?)
    }

    pub(crate) fn new(
        language: &Language,
        names: Vec<String>,
        skipped: u128,
        mut budget: Budget,
    ) -> Result<Verdict, Limit> {
        let symbols = &language.pipeline.trace.symbols;
        let word: Vec<Sym> =
            names.iter().map(|name| symbols.find(Role::Terminal, name).unwrap_or(Sym::FOREIGN)).collect();
        let nfa = if language.is_grammar() { None } else { language.nfa()? };
        let evidence = match nfa {
            Some(nfa) => by_automaton(nfa, &word, skipped, &mut budget)?,
            None => by_grammar(&language.pipeline, &word, &mut budget)?,
        };
        Ok(Verdict { pipeline: nfa.unwrap_or(&language.pipeline).clone(), evidence, names, word })
    }

    /// `None` if the search in a grammar of type 0 or 1 reached the work limit.
    pub fn is_member(&self) -> Option<bool> {
        self.evidence.is_member()
    }

    pub(crate) fn case(&self) -> Case<'_> {
        let trace = &self.pipeline.trace;
        Case {
            trace,
            evidence: &self.evidence,
            word: &self.word,
            names: &self.names,
            spelled: spell(&self.names, is_spaced(trace)),
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.case().summary().plain())?;
        f.write_str(&evidence::plain(&self.case().sections()))
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        evidence_json::serialize(&self.case(), serializer)
    }
}
