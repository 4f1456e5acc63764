//! Whether two sources have the same words.

use super::language::Language;
use super::verdict::Verdict;
use super::words::{is_spaced, spell};
use crate::analyze::compare::{self, Difference};
use crate::analyze::samples::samples;
use crate::convert::Pipeline;
use crate::model::spelling::is_one_letter;
use crate::model::{Budget, Limit, Role};
use crate::render::evidence;
use crate::wording::cited;
use serde::Serialize;
use std::fmt;

/// How far languages are compared if no length is asked for.
const USUAL_LENGTH: usize = 12;
/// Each sampled word gets this fraction of the work limit.
const SAMPLE_SHARE: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    Equal,
    NoDifference,
    Different,
}

/// The answer of a comparison. It displays as a sentence and, for a difference, its derivation.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Comparison {
    pub(crate) verdict: Finding,
    pub(crate) max_length: Option<usize>,
    word: Option<Vec<String>>,
    pub(crate) only_in: Option<&'static str>,
    /// `None` if finding it passes a limit.
    pub(crate) evidence: Option<Verdict>,
    #[serde(skip)]
    pub(crate) spelled: String,
    /// A sentence on a likely misreading behind the difference.
    #[serde(skip)]
    pub(crate) caveat: Option<String>,
}

/// A difference, or the length up to which there is none.
fn bounded(
    sides: [&Language; 2],
    max_length: Option<usize>,
    budget: &mut Budget,
) -> Result<Result<Difference, usize>, Limit> {
    let mut listers = [sides[0].lister(budget)?, sides[1].lister(budget)?];
    let last = max_length.unwrap_or(USUAL_LENGTH);
    Limit::WordLength.check(last)?;
    for length in 0..=last {
        match compare::at_next_length(&mut listers, budget) {
            Ok(Some(difference)) => return Ok(Ok(difference)),
            Ok(None) => {}
            Err(_) if max_length.is_none() && length > 0 => return Ok(Err(length - 1)),
            Err(limit) => return Err(limit),
        }
    }
    Ok(Err(last))
}

/// A terminal of the first side that the second lacks, though it has all its letters.
fn joined_terminal([own, other]: [&Language; 2]) -> Option<&str> {
    let has = |name: &str| other.pipeline.trace.symbols.find(Role::Terminal, name).is_some();
    own.terminals().find(|name| {
        !is_one_letter(name) && !has(name) && name.chars().all(|letter| has(letter.encode_utf8(&mut [0; 4])))
    })
}

impl Comparison {
    pub(crate) fn new(
        sides: [&Language; 2],
        max_length: Option<usize>,
        mut budget: Budget,
    ) -> Result<Comparison, Limit> {
        let for_evidence = budget.clone();
        let same = |verdict, max_length| Comparison {
            verdict,
            max_length,
            word: None,
            only_in: None,
            evidence: None,
            spelled: String::new(),
            caveat: None,
        };
        let found = match sides[0].nfa()?.zip(sides[1].nfa()?) {
            Some((first, second)) => compare::exactly(
                [(&first.trace, &first.automaton()), (&second.trace, &second.automaton())],
                &mut budget,
            )?
            .ok_or_else(|| same(Finding::Equal, None)),
            None => bounded(sides, max_length, &mut budget)?
                .map_err(|length| same(Finding::NoDifference, Some(length))),
        };
        Ok(found.map_or_else(|same| same, |difference| Comparison::of(sides, difference, for_evidence)))
    }

    fn of(sides: [&Language; 2], Difference { word, in_first }: Difference, budget: Budget) -> Comparison {
        let owner = sides[usize::from(!in_first)];
        Comparison {
            verdict: Finding::Different,
            max_length: None,
            only_in: Some(if in_first { "first" } else { "second" }),
            evidence: Verdict::new(owner, word.clone(), 0, budget).ok(),
            spelled: spell(&word, is_spaced(&owner.pipeline.trace)),
            word: Some(word),
            caveat: joined_terminal(sides).or_else(|| joined_terminal([sides[1], sides[0]])).map(|name| {
                format!(
                    " Note that {} was read as one terminal on one side, and as letters on the other.",
                    cited(name)
                )
            }),
        }
    }

    /// A difference among some longer words of each side. It need not be a shortest one.
    pub(crate) fn by_samples(sides: [&Language; 2]) -> Option<Comparison> {
        let of_side = |own: usize| {
            let mut pipeline = Pipeline::clone(&sides[own].pipeline);
            pipeline.make_context_free().ok()?;
            let is_out = |word: &Vec<String>| {
                let verdict = Verdict::new(sides[1 - own], word.clone(), 0, Budget::fraction(SAMPLE_SHARE));
                verdict.is_ok_and(|verdict| verdict.is_member() == Some(false))
            };
            let words = samples(&pipeline.trace, &pipeline.grammar());
            let word = words.iter().map(|word| compare::names(&pipeline.trace, word)).find(is_out)?;
            Some(Difference { word, in_first: own == 0 })
        };
        let difference = (0..2).filter_map(of_side).min_by_key(|found| found.word.len())?;
        Some(Comparison::of(sides, difference, Budget::fraction(4)))
    }

    /// A shortest word that is in just one of the languages, if one was found.
    pub fn difference(&self) -> Option<&[String]> {
        self.word.as_deref()
    }

    /// Whether the languages are known to be equal. No difference up to a length is not that.
    pub fn is_equal(&self) -> bool {
        self.verdict == Finding::Equal
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.only_in, self.max_length) {
            (Some(side), _) => {
                let other = if side == "first" { "second" } else { "first" };
                writeln!(
                    f,
                    "The languages differ: {} is in the {side} and not in the {other}.{}",
                    self.spelled,
                    self.caveat.as_deref().unwrap_or_default()
                )?;
                self.evidence
                    .iter()
                    .try_for_each(|verdict| f.write_str(&evidence::plain(&verdict.case().sections())))
            }
            (None, Some(length)) => {
                writeln!(f, "There is no difference up to length {length}. Longer words were not compared.")
            }
            (None, None) => writeln!(f, "The languages are equal."),
        }
    }
}
