//! Checks a student's answer: its language against the reference, and its form against the target.

use super::answers::Tested;
use super::editor::Read;
use super::fields::plain;
use crate::Place;
use crate::api::{Blame, Finding, Language};
use crate::convert::Pipeline;
use crate::model::shape::Shape;
use crate::model::spelling::{is_one_letter, quoted};
use crate::model::{Budget, Form, Role};
use crate::render::rich::{Face, Rich};
use crate::wording::counted;
use crate::{Comparison, Diagnostic, Kind, Source, Target};
use serde::Serialize;
use std::sync::Arc;
use wasm_bindgen::JsValue;

#[derive(Serialize)]
struct Checked<'a> {
    attempt: Read<'a>,
    /// "right", "plausible", "form", "extra", "missing" or "unchecked".
    verdict: &'static str,
    message: Rich,
    /// The rule that breaks the form.
    span: Option<Place>,
    evidence: Option<Tested>,
}

/// The kind and shapes that a target asks for, and how to say that a line lacks them.
fn requirement(target: Target) -> (Kind, &'static [Shape], &'static str) {
    match target {
        Target::RightLinear => (Kind::Grammar, &[Shape::RightLinear], "is not right-linear"),
        Target::StrictRightLinear => {
            (Kind::Grammar, &[Shape::StrictRightLinear], "is not strictly right-linear")
        }
        Target::LeftLinear => (Kind::Grammar, &[Shape::LeftLinear], "is not left-linear"),
        Target::Regex => (Kind::Regex, &[], ""),
        Target::Nfa => (Kind::Automaton, &[], ""),
        Target::Dfa | Target::MinDfa => (Kind::Automaton, &[], "is not deterministic"),
        Target::Prefix => (Kind::Prefix, &[], ""),
        Target::Cfg => (Kind::Grammar, &[Shape::ContextFree], "is not context-free"),
        Target::NoEpsilon => (Kind::Grammar, &[Shape::NoEpsilon], "must go"),
        Target::NoUnit => (Kind::Grammar, &[Shape::NoUnit], "must go"),
        Target::NoUseless => (Kind::Grammar, &[Shape::NoUseless], "must go"),
        Target::Simplified => {
            (Kind::Grammar, &[Shape::NoEpsilon, Shape::NoUnit, Shape::NoUseless], "must go")
        }
        Target::NoLeftRecursion => (Kind::Grammar, &[Shape::NoLeftRecursion], "must go"),
        Target::Cnf => (Kind::Grammar, &[Shape::Cnf], "is not in CNF"),
        Target::Gnf => (Kind::Grammar, &[Shape::Gnf], "is not in GNF"),
    }
}

/// A complete DFA is minimal with its trap state, and a partial one without.
fn surplus_states(language: &Language) -> Option<String> {
    let Form::Automaton(own) = language.source() else { return None };
    let mut pipeline = Pipeline::clone(&language.pipeline);
    pipeline.make_minimal().ok()?;
    let (minimal, letters) = (pipeline.automaton(), pipeline.trace.symbols.alphabet().len());
    let is_complete = |states: usize, transitions: usize| transitions == states * letters;
    let has_trap = is_complete(own.states.len(), own.transitions.len())
        && !is_complete(minimal.states.len(), minimal.transitions.len())
        && !minimal.accept.is_empty();
    let enough = minimal.states.len() + usize::from(has_trap);
    (own.states.len() > enough).then(|| {
        format!("it is not minimal: it has {}, and {enough} would do", counted(own.states.len(), "state"))
    })
}

fn form_fault(attempt: &Source, language: &Language, target: Target) -> Option<(String, Option<Place>)> {
    let (kind, shapes, complaint) = requirement(target);
    if attempt.kind() != kind {
        return Some((
            format!(
                "this is {}, and the answer must be {}",
                attempt.kind().with_article(),
                kind.with_article()
            ),
            None,
        ));
    }
    let blame = match language.source() {
        Form::Grammar(grammar) => shapes.iter().find_map(|&shape| Blame::of_shape(language, grammar, shape)),
        _ => Blame::of_choice(language).filter(|_| target != Target::Nfa),
    };
    match blame {
        Some(Blame { rule, fault, span }) => {
            Some((format!("line {} {complaint}: {rule} {fault}", span.map_or(0, |place| place.line)), span))
        }
        None => {
            (target == Target::MinDfa).then(|| surplus_states(language)).flatten().map(|fault| (fault, None))
        }
    }
}

fn judge(
    checked: &mut Checked,
    attempt: &Source,
    reference: Result<Arc<Language>, Diagnostic>,
    form: Option<Target>,
) -> Result<(), Diagnostic> {
    let own = attempt
        .language()
        .map_err(|_| Diagnostic::error("Mend the mistakes in your answer, and it will be checked."))?;
    let reference = reference
        .map_err(|error| Diagnostic::error(format!("There is nothing to compare with. {}", error.message)))?;
    let mut comparison = Comparison::new([own, &reference], None, Budget::fraction(4))?;
    if comparison.verdict == Finding::NoDifference {
        comparison = Comparison::by_samples([own, &reference]).unwrap_or(comparison);
    }
    let fault = form.and_then(|target| form_fault(attempt, own, target));
    checked.span = fault.as_ref().and_then(|fault| fault.1);
    if comparison.verdict == Finding::Different {
        let (verdict, template) = match comparison.only_in {
            Some("first") => {
                ("extra", "Not yet: your answer has the word {0}, which is not in the language.")
            }
            _ => ("missing", "Not yet: the word {0} is in the language, and your answer lacks it."),
        };
        let message = Rich::with(template, &[Rich::default().and(Face::Terminal, &comparison.spelled)])
            .and(Face::Prose, comparison.caveat.as_deref().unwrap_or_default());
        (checked.verdict, checked.message) = (
            verdict,
            message.and(Face::Prose, &fault.map_or(String::new(), |fault| format!(" Also, {}.", fault.0))),
        );
        checked.evidence = comparison.evidence.map(|verdict| Tested::new(&verdict, true));
        return Ok(());
    }
    let agreement = comparison
        .max_length
        .map_or("Same language".into(), |length| format!("No difference up to length {length}"));
    let caveat = if comparison.is_equal() { "" } else { " Of the longer words only a sample was tried." };
    let (verdict, sequel) = match fault {
        Some((fault, _)) => ("form", format!(", but {fault}.")),
        None => (
            if comparison.is_equal() { "right" } else { "plausible" },
            format!("{}.{caveat}", if form.is_some() { ", and the form is right" } else { "" }),
        ),
    };
    (checked.verdict, checked.message) = (verdict, Rich::prose(&(agreement + &sequel)));
    Ok(())
}

/// An answer is read as it stands, unless only another reading has the reference's terminals: `aab A` is in
/// letters if those are `a` and `b`. The added settings go at the end, so that places stay as they are.
fn read_over(text: &str, reference: Option<&Arc<Language>>) -> Source {
    let source = Source::read(text, None);
    let Some(reference) = reference else { return source };
    let is_known = |name: &str| reference.pipeline.trace.symbols.find(Role::Terminal, name).is_some();
    let fits = |source: &Source| source.language().is_ok_and(|own| own.terminals().all(is_known));
    if source.language().is_err() || fits(&source) {
        return source;
    }
    let alphabet = match reference.terminals().all(is_one_letter) {
        true => String::new(),
        false => {
            reference.terminals().fold("alphabet:".into(), |line, name| format!("{line} {}", quoted(name)))
        }
    };
    Some(Source::read(&format!("{text}\nsymbols: letters\n{alphabet}"), None)).filter(fits).unwrap_or(source)
}

pub fn check(text: &str, reference: Result<Arc<Language>, Diagnostic>, form: Option<Target>) -> JsValue {
    let attempt = &read_over(text, reference.as_ref().ok());
    let mut checked = Checked {
        attempt: Read::of(attempt),
        verdict: "unchecked",
        message: Rich::default(),
        span: None,
        evidence: None,
    };
    if let Err(error) = judge(&mut checked, attempt, reference, form) {
        checked.message = Rich::prose(&error.message);
    }
    plain(&checked)
}
