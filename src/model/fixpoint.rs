//! The nullable, generating and reachable nonterminals of a context-free grammar, in linear time.

use super::{Grammar, Role, Rule, Sym, Trace};

/// A set of nonterminals, each with the rule that put it there.
pub struct Members {
    /// In the order found: a member's rule uses earlier members only.
    pub found: Vec<(Sym, Option<Rule>)>,
    holds: Vec<bool>,
}

impl Members {
    fn new(trace: &Trace) -> Members {
        Members { found: Vec::new(), holds: vec![false; trace.symbols.count(Role::Nonterminal)] }
    }

    pub fn contains(&self, symbol: Sym) -> bool {
        !symbol.is_terminal() && self.holds.get(symbol.index()) == Some(&true)
    }

    /// The rule that put each nonterminal there, by its index.
    pub fn rules(&self) -> Vec<Option<Rule>> {
        let mut rules = vec![None; self.holds.len()];
        self.found.iter().for_each(|&(symbol, rule)| rules[symbol.index()] = rule);
        rules
    }

    fn insert(&mut self, symbol: Sym, rule: Option<Rule>) {
        if !std::mem::replace(&mut self.holds[symbol.index()], true) {
            self.found.push((symbol, rule));
        }
    }
}

/// A head joins once `missing` of the symbols of one of its rules have joined.
fn bottom_up(trace: &Trace, grammar: &Grammar, mut missing: Vec<usize>) -> Members {
    let mut members = Members::new(trace);
    for (rule, _) in grammar.rules.iter().zip(&missing).filter(|(_, missing)| **missing == 0) {
        members.insert(rule.head(trace), Some(*rule));
    }
    let by_use = grammar.by_use(trace);
    let mut next = 0;
    while let Some(&(symbol, _)) = members.found.get(next) {
        for &at in &by_use[symbol.index()] {
            missing[at as usize] -= 1;
            if missing[at as usize] == 0 {
                let rule = grammar.rules[at as usize];
                members.insert(rule.head(trace), Some(rule));
            }
        }
        next += 1;
    }
    members
}

pub fn nullable(trace: &Trace, grammar: &Grammar) -> Members {
    bottom_up(trace, grammar, grammar.rules.iter().map(|rule| rule.rhs.len()).collect())
}

pub fn generating(trace: &Trace, grammar: &Grammar) -> Members {
    bottom_up(
        trace,
        grammar,
        grammar.rules.iter().map(|rule| grammar.nonterminals_in(trace, rule).count()).collect(),
    )
}

pub fn reachable(trace: &Trace, grammar: &Grammar) -> Members {
    let mut members = Members::new(trace);
    members.insert(grammar.start, None);
    let by_head = grammar.by_head(trace);
    let mut next = 0;
    while let Some(&(symbol, _)) = members.found.get(next) {
        for &at in &by_head[symbol.index()] {
            let rule = grammar.rules[at as usize];
            grammar.nonterminals_in(trace, &rule).for_each(|used| members.insert(used, Some(rule)));
        }
        next += 1;
    }
    members
}

/// The grammar without the rules that no finished derivation can use.
pub fn productive(trace: &Trace, grammar: &Grammar) -> Grammar {
    let generating = generating(trace, grammar);
    let finishes = |rule: &&Rule| grammar.nonterminals_in(trace, rule).all(|used| generating.contains(used));
    Grammar { rules: grammar.rules.iter().filter(finishes).copied().collect(), ..*grammar }
}
