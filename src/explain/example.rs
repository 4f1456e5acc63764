//! For a rule of the prefix construction: a real word that uses it, and the rewriting behind that word.

use super::typesetter::{Typesetter, say};
use crate::analyze::rewriting::rewriting;
use crate::document::{Mark, Rich, Sign};
use crate::model::{Budget, Grammar, Limit, Rule, Sym, fixpoint};
use crate::wording::grouped;

/// A longer rewriting does not fit in a sentence.
const MOST_STEPS: u128 = 6;

/// `chain` leads from S, and its last rule ends in the right side of `rule`.
pub fn word_for(
    s: &Typesetter,
    grammar: &Grammar,
    rule: Rule,
    chain: &[Rule],
    budget: &mut Budget,
) -> Result<Rich, Limit> {
    let trace = s.trace;
    budget.spend(20 * grammar.rules.len())?;
    let (ending, mut derivation) = (fixpoint::generating(trace, grammar).rules(), chain.to_vec());
    while let Some(tail) = derivation.last().and_then(|last| last.tail(trace)) {
        let Some(next) = ending[tail.index()] else {
            return Ok(say![s; "No word uses this rule, since ", tail, " derives nothing."]);
        };
        derivation.push(next);
    }
    let letters = |rules: &[Rule]| {
        Vec::<Sym>::from_iter(rules.iter().flat_map(|rule| rule.word_and_tail(trace).0).copied())
    };
    budget.spend(derivation.iter().map(|rule| rule.rhs.len()).sum())?;
    let word = letters(&derivation);
    let (front, back) = word.split_at(letters(chain).len() - rule.word_and_tail(trace).0.len());
    let shown = s.marked(&[(front, Some(Mark::Matched)), (back, (!front.is_empty()).then_some(Mark::Made))]);
    let rewriting = rewriting(trace, &derivation, 0, MOST_STEPS, budget)?;
    let forms = rewriting.words.iter().map(|step| s.string(&step.word));
    let rules = rewriting.words.iter().skip(1).map(|step| s.fact(step.by));
    Ok(match rewriting.steps {
        0 => say![s; "For example, the word ", shown, " is a base string."],
        1..=MOST_STEPS => {
            say![s; "For example, the word ", shown, " comes from ", Rich::join(forms, Sign::Derives), ", by ", Rich::join(rules, ", then "), "."]
        }
        steps => {
            say![s; "For example, the word ", shown, format!(" comes from a base string in {} steps. Test it to see them.", grouped(steps))]
        }
    })
}
