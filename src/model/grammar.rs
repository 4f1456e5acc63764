//! Grammars of any Chomsky type.

use super::graph::Adjacency;
use super::{ItemId, Role, Substring, Sym, Trace};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Rule {
    pub id: ItemId,
    pub lhs: Substring,
    pub rhs: Substring,
}

impl Rule {
    /// The left side of a context-free rule.
    #[inline]
    pub fn head(&self, trace: &Trace) -> Sym {
        trace.string(self.lhs)[0]
    }

    #[inline]
    pub fn body<'t>(&self, trace: &'t Trace) -> &'t [Sym] {
        trace.string(self.rhs)
    }

    /// The `B` of a rule `A → B`.
    pub fn unit(&self, trace: &Trace) -> Option<Sym> {
        self.leading_nonterminal(trace).filter(|_| self.rhs.len() == 1)
    }

    pub fn leading_nonterminal(&self, trace: &Trace) -> Option<Sym> {
        self.body(trace).first().copied().filter(|symbol| !symbol.is_terminal())
    }

    /// The `w` and the `B` of a right-linear rule `A → wB`.
    pub fn word_and_tail<'t>(&self, trace: &'t Trace) -> (&'t [Sym], Option<Sym>) {
        match self.body(trace) {
            [word @ .., tail] if !tail.is_terminal() => (word, Some(*tail)),
            word => (word, None),
        }
    }

    /// The last symbol of the right side, if it is a nonterminal.
    pub fn tail(&self, trace: &Trace) -> Option<Sym> {
        self.word_and_tail(trace).1
    }

    /// The `w` and the `B` of a left-linear rule `A → Bw`.
    pub fn word_and_lead<'t>(&self, trace: &'t Trace) -> (&'t [Sym], Option<Sym>) {
        let lead = self.leading_nonterminal(trace);
        (&self.body(trace)[usize::from(lead.is_some())..], lead)
    }
}

#[derive(Clone)]
pub struct Grammar {
    pub start: Sym,
    pub rules: Vec<Rule>,
    /// Set where right-linearity is known by construction. Rules that share long suffixes are slow to scan.
    pub known_right_linear: bool,
}

impl Grammar {
    /// The nonterminals on the right side of `rule`, in order.
    pub fn nonterminals_in<'t>(&self, trace: &'t Trace, rule: &Rule) -> impl Iterator<Item = Sym> + use<'t> {
        let body = rule.body(trace);
        let skipped = if self.known_right_linear { body.len().saturating_sub(1) } else { 0 };
        body[skipped..].iter().copied().filter(|symbol| !symbol.is_terminal())
    }

    pub fn is_right_linear(&self, trace: &Trace, rule: &Rule) -> bool {
        self.nonterminals_in(trace, rule).count() == usize::from(rule.tail(trace).is_some())
    }

    pub fn is_left_linear(&self, trace: &Trace, rule: &Rule) -> bool {
        self.nonterminals_in(trace, rule).count() == usize::from(rule.leading_nonterminal(trace).is_some())
    }

    /// Positions in `rules`, by the index of their head.
    pub fn by_head(&self, trace: &Trace) -> Adjacency {
        let pairs =
            self.rules.iter().enumerate().map(|(at, rule)| (rule.head(trace).index() as u32, at as u32));
        Adjacency::from_pairs(trace.symbols.count(Role::Nonterminal), pairs)
    }

    /// Positions in `rules`, by the index of each nonterminal on their right side, once per occurrence.
    pub fn by_use(&self, trace: &Trace) -> Adjacency {
        let mut pairs = Vec::with_capacity(2 * self.rules.len());
        for (at, rule) in self.rules.iter().enumerate() {
            pairs.extend(self.nonterminals_in(trace, rule).map(|used| (used.index() as u32, at as u32)));
        }
        Adjacency::new(trace.symbols.count(Role::Nonterminal), &pairs)
    }

    /// The start symbol, the other heads in order, and then the nonterminals that have no rules.
    pub fn nonterminals(&self, trace: &Trace) -> Vec<Sym> {
        let mut seen = vec![false; trace.symbols.count(Role::Nonterminal)];
        let heads = self.rules.iter().flat_map(|rule| trace.string(rule.lhs)).copied();
        let used = self.rules.iter().flat_map(|rule| self.nonterminals_in(trace, rule));
        let is_new =
            |symbol: &Sym| !symbol.is_terminal() && !std::mem::replace(&mut seen[symbol.index()], true);
        [self.start].into_iter().chain(heads).chain(used).filter(is_new).collect()
    }

    /// The rules of a context-free grammar with each head's together, the start symbol's first.
    pub fn rules_in_head_order(&self, trace: &Trace) -> Vec<Rule> {
        let (by_head, mut ordered) = (self.by_head(trace), Vec::with_capacity(self.rules.len()));
        for head in self.heads(trace) {
            ordered.extend(by_head[head.index()].iter().map(|&at| self.rules[at as usize]));
        }
        ordered
    }

    /// The start symbol, and the other heads of a context-free grammar in order.
    pub fn heads(&self, trace: &Trace) -> Vec<Sym> {
        let (mut seen, mut heads) = (vec![false; trace.symbols.count(Role::Nonterminal)], vec![self.start]);
        seen[self.start.index()] = true;
        for head in self.rules.iter().map(|rule| rule.head(trace)) {
            if !std::mem::replace(&mut seen[head.index()], true) {
                heads.push(head);
            }
        }
        heads
    }

    pub fn rule_using_start(&self, trace: &Trace) -> Option<&Rule> {
        self.rules.iter().find(|rule| self.nonterminals_in(trace, rule).any(|used| used == self.start))
    }
}

/// The rules with each left side's together, in the order in which the left sides first appear.
pub fn by_left_side(trace: &Trace, rules: &[Rule]) -> Vec<Vec<Rule>> {
    let (mut groups, mut numbers): (Vec<Vec<Rule>>, _) = (Vec::new(), FxHashMap::default());
    for rule in rules {
        let number = *numbers.entry(trace.string(rule.lhs)).or_insert(groups.len());
        groups.resize(groups.len().max(number + 1), Vec::new());
        groups[number].push(*rule);
    }
    groups
}
