//! A shortest chain for a rule, by breadth-first search over the rules of earlier rounds.
//!
//! One search serves all rules that share a head and a round, and stops when it has met them all.

use super::pairs::Pair;
use crate::model::{Budget, Deferred, Fact, ItemId, Limit, Reason, Substring, Trace};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Mutex, PoisonError};

/// A nonterminal's rules, in the order of their rounds. Within a round, `sides` ascends.
#[derive(Default)]
pub struct Head {
    /// The `a` of `V[a]`.
    pub left: Substring,
    pub sides: Vec<u32>,
    pub ids: Vec<ItemId>,
}

/// The last rule of a chain, and the position in [`Found::links`] of the chain before it.
#[derive(Clone, Copy)]
struct Link {
    rule: ItemId,
    before: Option<u32>,
}

pub struct Chains {
    pairs: Vec<Pair>,
    heads: Vec<Head>,
    found: Mutex<Found>,
}

/// What the searches so far have left.
#[derive(Default)]
struct Found {
    links: Vec<Link>,
    ends: FxHashMap<ItemId, Link>,
}

impl Chains {
    pub fn new(pairs: Vec<Pair>, heads: Vec<Head>) -> Chains {
        Chains { pairs, heads, found: Mutex::default() }
    }

    fn search(
        &self,
        Found { links, ends }: &mut Found,
        trace: &Trace,
        goal: &Head,
        round: u32,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let before =
            |head: &Head, round| head.ids.partition_point(|&id| trace.reason(id).round() < Some(round));
        let range = before(goal, round)..before(goal, round + 1);
        let mut wanted: FxHashMap<u32, ItemId> = range.map(|at| (goal.sides[at], goal.ids[at])).collect();
        let left = trace.string(goal.left);
        // (letters spelled, nonterminal, chain)
        let mut queue = vec![(0, 0, None)];
        let mut seen = FxHashSet::from_iter([(0, 0)]);
        let mut next = 0;
        while let Some(&(spelled, head, chain)) = queue.get(next).filter(|_| !wanted.is_empty()) {
            next += 1;
            let head: &Head = &self.heads[head];
            let mut steps = 20;
            // Newest first, since a chain has a rule of the round just before.
            for at in (0..before(head, round)).rev() {
                let (mut pair, mut matched) = (head.sides[at], spelled);
                while matched < left.len() && self.pairs[pair as usize].first == Some(left[matched]) {
                    (pair, matched) = (self.pairs[pair as usize].rest, matched + 1);
                }
                steps += 1 + matched - spelled;
                let link = Link { rule: head.ids[at], before: chain };
                if matched == left.len() {
                    ends.extend(wanted.remove(&pair).map(|id| (id, link)));
                    if wanted.is_empty() {
                        break;
                    }
                } else if let Some(tail) =
                    self.pairs[pair as usize].first.filter(|first| !first.is_terminal())
                    && seen.insert((matched, tail.index()))
                {
                    queue.push((matched, tail.index(), Some(links.len() as u32)));
                    links.push(link);
                }
            }
            budget.spend(steps)?;
        }
        Ok(())
    }
}

impl Deferred for Chains {
    fn premises(&self, trace: &Trace, id: ItemId, budget: &mut Budget) -> Result<Vec<ItemId>, Limit> {
        let (Fact::Rule { lhs, .. }, Reason::Chain { round, .. }) = (trace.fact(id), trace.reason(id)) else {
            return Ok(Vec::new());
        };
        let mut found = self.found.lock().unwrap_or_else(PoisonError::into_inner);
        if !found.ends.contains_key(&id) {
            self.search(&mut found, trace, &self.heads[trace.string(lhs)[0].index()], round, budget)?;
        }
        let (links, end) = (&found.links, found.ends.get(&id).copied());
        let back = std::iter::successors(end, |link| link.before.map(|at| links[at as usize]));
        let mut chain: Vec<ItemId> = back.map(|link| link.rule).collect();
        budget.spend(chain.len())?;
        chain.reverse();
        Ok(chain)
    }
}
