//! Derivations and parse trees. Both are flat lists, so that no depth can overflow a stack.

use crate::model::graph::Adjacency;
use crate::model::{Rule, Sym, Trace};

#[derive(Clone, Copy)]
pub struct Replacement {
    /// The number of symbols before the rule's left side.
    pub at: usize,
    pub rule: Rule,
}

pub struct Derivation {
    pub start: Sym,
    pub steps: Vec<Replacement>,
}

impl Derivation {
    /// The derivation that applies right-linear `rules` in turn.
    pub fn right_linear(trace: &Trace, start: Sym, rules: &[Rule]) -> Derivation {
        let mut spelled = 0;
        let step = |&rule: &Rule| {
            let at = spelled;
            spelled += rule.word_and_tail(trace).0.len();
            Replacement { at, rule }
        };
        Derivation { start, steps: rules.iter().map(step).collect() }
    }
}

#[derive(Clone, Copy)]
pub struct TreeNode {
    pub symbol: Sym,
    pub parent: Option<u32>,
    /// `None` for a terminal.
    pub rule: Option<Rule>,
}

/// In preorder.
pub struct Tree(pub Vec<TreeNode>);

impl Tree {
    pub fn leftmost(&self) -> Derivation {
        let (mut steps, mut at) = (Vec::new(), 0);
        for node in &self.0 {
            match node.rule {
                Some(rule) => steps.push(Replacement { at, rule }),
                None => at += 1,
            }
        }
        Derivation { start: self.0[0].symbol, steps }
    }

    pub fn rightmost(&self) -> Derivation {
        let edges: Vec<_> =
            self.0.iter().zip(0..).filter_map(|(node, at)| Some((node.parent?, at))).collect();
        let children = Adjacency::new(self.0.len(), &edges);
        let (mut steps, mut unfinished) = (Vec::new(), vec![0]);
        while let Some(node) = unfinished.pop() {
            steps.extend(self.0[node as usize].rule.map(|rule| Replacement { at: unfinished.len(), rule }));
            unfinished.extend(&children[node as usize]);
        }
        Derivation { start: self.0[0].symbol, steps }
    }
}
