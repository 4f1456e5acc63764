//! Enters a computed set of nonterminals in the trace, each member with its reason.

use crate::model::fixpoint::Members;
use crate::model::{Fact, ItemId, Limit, Reason, Role, Sym, Trace};

pub struct TracedSet {
    pub items: Vec<ItemId>,
    by_index: Vec<Option<ItemId>>,
}

impl TracedSet {
    /// A member rests on its rule, and on the members in that rule's right side or, for reachability, its head.
    pub fn new(
        trace: &mut Trace,
        members: &Members,
        fact: fn(Sym) -> Fact,
        reason: Reason,
    ) -> Result<TracedSet, Limit> {
        let mut set =
            TracedSet { items: Vec::new(), by_index: vec![None; trace.symbols.count(Role::Nonterminal)] };
        for &(symbol, rule) in &members.found {
            let mut premises = Vec::new();
            if let Some(rule) = rule {
                let side = trace.string(if reason == Reason::Reachable { rule.lhs } else { rule.rhs });
                premises.push(rule.id);
                premises.extend(side.iter().filter_map(|&used| set.item(used)));
                premises.dedup();
                trace.budget.spend(side.len())?;
            }
            let id = trace.add(
                fact(symbol),
                if rule.is_some() { reason } else { Reason::StartReachable },
                &premises,
            )?;
            set.items.push(id);
            set.by_index[symbol.index()] = Some(id);
        }
        Ok(set)
    }

    /// The item that says `symbol` is a member.
    pub fn item(&self, symbol: Sym) -> Option<ItemId> {
        if symbol.is_terminal() { None } else { self.by_index[symbol.index()] }
    }
}
