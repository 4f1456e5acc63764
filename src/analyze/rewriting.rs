//! The prefix rewriting behind a derivation in the generated grammar.
//!
//! Replace each rule by its chain until only rules of round 0 are left: read from right to left, those are a
//! base string and then the rewriting steps. There can be exponentially many, so they are counted first, and
//! a step is found by descending through the counts.

use super::Word;
use crate::model::{Budget, Fact, ItemId, Limit, Reason, Rule, Trace};
use rustc_hash::FxHashMap;

/// A word on the way, with the base string or source rule that gave it.
pub struct Rewritten {
    pub word: Word,
    pub by: ItemId,
}

pub struct Rewriting {
    /// The number of steps. `u128::MAX - 1` stands for that many or more.
    pub steps: u128,
    /// The number of steps before `words[0]`.
    pub skipped: u128,
    pub words: Vec<Rewritten>,
}

/// For each rule, its chain and the number of rules of round 0 that it unfolds to.
type Unfolded = FxHashMap<ItemId, (Vec<ItemId>, u128)>;

fn total(unfolded: &Unfolded, rules: &[ItemId]) -> u128 {
    rules.iter().fold(0, |sum, id| sum.saturating_add(unfolded[id].1))
}

fn unfold(trace: &Trace, rules: &[ItemId], budget: &mut Budget) -> Result<Unfolded, Limit> {
    let mut unfolded = Unfolded::default();
    let mut pending: Vec<(ItemId, Option<Vec<ItemId>>)> = rules.iter().map(|&id| (id, None)).collect();
    while let Some((id, chain)) = pending.pop() {
        budget.spend(20)?;
        if let Some(chain) = chain {
            let count = total(&unfolded, &chain);
            unfolded.insert(id, (chain, count));
        } else if trace.reason(id).round() == Some(0) {
            unfolded.insert(id, (Vec::new(), 1));
        } else if !unfolded.contains_key(&id) {
            let chain = trace.premises(id, budget)?;
            pending.push((id, Some(chain.clone())));
            pending.extend(chain.into_iter().map(|premise| (premise, None)));
        }
    }
    Ok(unfolded)
}

/// The word after `steps` steps.
fn word_after(
    trace: &Trace,
    unfolded: &Unfolded,
    rules: &[ItemId],
    mut steps: u128,
    budget: &mut Budget,
) -> Result<Rewritten, Limit> {
    let (mut level, mut on_the_right) = (rules, Vec::new());
    let leaf = loop {
        let (&last, others) = level.split_last().expect("the step is within the count");
        let (chain, count) = &unfolded[&last];
        budget.spend(10)?;
        if steps >= *count {
            steps -= count;
            on_the_right.push(last);
            level = others;
        } else if matches!(trace.reason(last), Reason::Chain { .. }) {
            level = chain;
        } else {
            break last;
        }
    };
    let mut word = Word::new();
    for id in [leaf].into_iter().chain(on_the_right.into_iter().rev()) {
        if let Fact::Rule { lhs, rhs } = trace.fact(id) {
            budget.spend(4 * rhs.len())?;
            word.extend(Rule { id, lhs, rhs }.word_and_tail(trace).0);
        }
    }
    Ok(Rewritten { word, by: trace.premises(leaf, budget)?[0] })
}

/// The words after `skipped`, `skipped + 1`, … steps, up to `most` further steps.
pub fn rewriting(
    trace: &Trace,
    derivation: &[Rule],
    skipped: u128,
    most: u128,
    budget: &mut Budget,
) -> Result<Rewriting, Limit> {
    let rules: Vec<ItemId> = derivation.iter().map(|rule| rule.id).collect();
    let unfolded = unfold(trace, &rules, budget)?;
    let steps = total(&unfolded, &rules) - 1;
    let skipped = skipped.min(steps);
    let words = (skipped..=steps.min(skipped.saturating_add(most)))
        .map(|step| word_after(trace, &unfolded, &rules, step, budget));
    Ok(Rewriting { steps, skipped, words: words.collect::<Result<_, _>>()? })
}
