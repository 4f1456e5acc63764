//! Checks a student's answer: its language against the reference, and its form against a target.

use super::comparison::evidence;
use super::{Source, Verdict};
use crate::analyze::Analyzer;
use crate::analyze::equivalence::{self, Finding};
use crate::document::Rich;
use crate::explain::judgement::{self, Shortfall};
use crate::model::Budget;
use crate::model::spelling::{is_one_letter, quoted};
use crate::named::named;
use crate::{Diagnostic, Place, Target};
use std::fmt;

/// An answer is checked on every keystroke, so it gets this fraction of the work limit.
const WORK_SHARE: usize = 4;

named! {
    /// How an answer stands to its reference.
    Grade, "verdict" {
        /// It has the same language, and the form that was asked for.
        Right = "right",
        /// It has the form, and no difference was found. That is no proof.
        Plausible = "plausible",
        /// No difference was found, but it lacks the form.
        Form = "form",
        /// It has a word that the reference lacks.
        Extra = "extra",
        /// It lacks a word that the reference has.
        Missing = "missing",
        /// It has an error, or checking it passes a limit.
        Unchecked = "unchecked",
    }
}

/// What was found of an answer. It displays as a sentence for its author.
#[derive(Clone, Debug)]
pub struct Judgement {
    grade: Grade,
    pub(crate) message: Rich,
    /// The answer as it was read.
    pub(crate) answer: Source,
    /// The line that breaks the form.
    pub(crate) place: Option<Place>,
    word: Option<Vec<String>>,
    pub(crate) evidence: Option<Verdict>,
}

/// An answer is read in the usual way, unless only another reading has the reference's terminals: `aab A` is in
/// letters if those are `a` and `b`. The added settings go at the end, so that places stay as they are.
fn read_over(answer: Source, reference: &Analyzer) -> Source {
    let fits = |source: &Source| {
        source.analyzer().is_ok_and(|analyzer| analyzer.terminals().all(|name| reference.has_terminal(name)))
    };
    if answer.analyzer().is_err() || answer.is_exact || fits(&answer) {
        return answer;
    }
    let alphabet = match reference.terminals().all(is_one_letter) {
        true => String::new(),
        false => {
            reference.terminals().fold("alphabet:".into(), |line, name| format!("{line} {}", quoted(name)))
        }
    };
    Some(Source::read(&format!("{}\nsymbols: letters\n{alphabet}", answer.text()), None))
        .filter(fits)
        .unwrap_or(answer)
}

impl Judgement {
    pub(crate) fn unchecked(answer: Source, message: impl Into<Rich>) -> Judgement {
        Judgement {
            grade: Grade::Unchecked,
            message: message.into(),
            answer,
            place: None,
            word: None,
            evidence: None,
        }
    }

    pub(crate) fn new(reference: &Analyzer, answer: Source, form: Option<Target>) -> Judgement {
        let answer = read_over(answer, reference);
        let Ok(analyzer) = answer.analyzer().cloned() else {
            return Judgement::unchecked(answer, "Fix the errors in your answer, and it will be checked.");
        };
        let sides = [&*analyzer, reference];
        let finding = match equivalence::compare(sides, None, Budget::fraction(WORK_SHARE)) {
            Ok(finding) => finding,
            Err(limit) => return Judgement::unchecked(answer, Diagnostic::from(limit).message),
        };
        let fault = form.and_then(|target| target.descriptor().requirement.fault(&analyzer.pipeline));
        let shortfall = fault.map(|fault| Shortfall::new(&analyzer, fault));
        let message = judgement::of_answer(sides, &finding, shortfall.as_ref(), form.is_some());
        let (grade, difference) = match finding {
            Finding::Different { difference, .. } => {
                (if difference.in_first { Grade::Extra } else { Grade::Missing }, Some(difference))
            }
            _ if shortfall.is_some() => (Grade::Form, None),
            Finding::Equal => (Grade::Right, None),
            Finding::NoDifference { .. } => (Grade::Plausible, None),
        };
        Judgement {
            grade,
            message,
            answer,
            place: shortfall.and_then(|shortfall| shortfall.place),
            evidence: difference
                .as_ref()
                .and_then(|found| evidence(sides, found, Budget::fraction(WORK_SHARE))),
            word: difference.map(|found| found.word),
        }
    }

    /// The verdict.
    pub fn grade(&self) -> Grade {
        self.grade
    }

    /// The word that is extra or missing.
    pub fn word(&self) -> Option<&[String]> {
        self.word.as_deref()
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message.plain())
    }
}
