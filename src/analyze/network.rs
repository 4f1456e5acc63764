//! The useful rules of a context-free grammar as a graph, with right sides cut into shared pairs.

use crate::model::graph::Adjacency;
use crate::model::{Budget, Grammar, Limit, Role, Sym, Trace, fixpoint};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub const UNREACHED: u64 = u64::MAX;
/// Lengths stop growing here, far above any that is listed.
const ENORMOUS: u64 = 1 << 60;

#[derive(Clone, Copy)]
pub enum Node {
    Choice,
    Letter(u32),
    Empty,
    Pair(u32, u32),
}

pub struct Network {
    /// A nonterminal's node has its index.
    pub nodes: Vec<Node>,
    /// From a choice to its right sides, and from a pair to its halves.
    pub edges: Vec<(u32, u32)>,
}

impl Network {
    pub fn new(trace: &Trace, grammar: &Grammar, budget: &mut Budget) -> Result<Network, Limit> {
        let mut nodes = vec![Node::Choice; trace.symbols.count(Role::Nonterminal)];
        let first_letter = nodes.len();
        nodes.extend(trace.symbols.ranks().into_iter().map(Node::Letter));
        let empty = nodes.len() as u32;
        nodes.push(Node::Empty);
        let node_of =
            |symbol: &Sym| (symbol.index() + if symbol.is_terminal() { first_letter } else { 0 }) as u32;
        let (mut edges, mut pairs) = (Vec::new(), FxHashMap::default());
        let productive = fixpoint::productive(trace, grammar);
        let reachable = fixpoint::reachable(trace, &productive);
        for rule in productive.rules.iter().filter(|rule| reachable.contains(rule.head(trace))) {
            budget.spend(20 + 20 * rule.rhs.len())?;
            let side = rule.body(trace).iter().rev().map(node_of).reduce(|rest, first| {
                *pairs.entry((first, rest)).or_insert_with(|| {
                    let pair = nodes.len() as u32;
                    nodes.push(Node::Pair(first, rest));
                    edges.extend([(pair, first), (pair, rest)]);
                    pair
                })
            });
            edges.push((rule.head(trace).index() as u32, side.unwrap_or(empty)));
        }
        Ok(Network { nodes, edges })
    }

    pub fn adjacency(&self, edges: &[(u32, u32)]) -> Adjacency {
        Adjacency::new(self.nodes.len(), edges)
    }

    /// Dijkstra's algorithm. `offer` gives the distance of a neighbour of a node that has just been settled.
    pub fn settle(
        &self,
        sources: &[(u64, u32)],
        next: &Adjacency,
        offer: &dyn Fn(&[u64], u32, u32) -> u64,
    ) -> Vec<u64> {
        let mut distance = vec![UNREACHED; self.nodes.len()];
        let mut queue: BinaryHeap<_> = sources.iter().copied().map(Reverse).collect();
        while let Some(Reverse((found, node))) = queue.pop() {
            if found < distance[node as usize] {
                distance[node as usize] = found;
                let offers = next[node as usize].iter().map(|&other| (offer(&distance, node, other), other));
                queue.extend(
                    offers
                        .filter(|offer| offer.0 != UNREACHED)
                        .map(|(length, other)| Reverse((length.min(ENORMOUS), other))),
                );
            }
        }
        distance
    }

    /// The other half of `parent`, if that is a pair.
    pub fn sibling(&self, parent: u32, child: u32) -> Option<usize> {
        let Node::Pair(first, rest) = self.nodes[parent as usize] else { return None };
        Some(if child == first { rest } else { first } as usize)
    }

    /// The length of the longest word of `start`, or `None` if there is no bound.
    pub fn longest(&self, start: usize, down: &Adjacency, has_letter: &[bool]) -> Option<u64> {
        let component = down.components();
        let repeats = |&(parent, child): &(u32, u32)| {
            component[parent as usize] == component[child as usize]
                && self.sibling(parent, child).is_some_and(|other| has_letter[other])
        };
        if self.edges.iter().any(repeats) {
            return None;
        }
        let mut longest = vec![0; self.nodes.len()];
        for &node in Adjacency::grouping(&component).values() {
            let of = |node: &u32| longest[component[*node as usize] as usize];
            let length = match self.nodes[node as usize] {
                Node::Letter(_) => 1,
                Node::Pair(first, rest) => ENORMOUS.min(of(&first) + of(&rest)),
                _ => down[node as usize].iter().map(of).max().unwrap_or(0),
            };
            longest[component[node as usize] as usize] = length.max(of(&node));
        }
        Some(longest[component[start] as usize])
    }
}
