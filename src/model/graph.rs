//! Adjacency lists, reachability and strongly connected components, all in linear time without recursion.

use std::ops::{Index, Range};

/// The adjacency lists of a graph whose nodes, the keys, are numbered. They are stored end to end.
pub struct Adjacency {
    starts: Vec<u32>,
    values: Vec<u32>,
}

impl Index<usize> for Adjacency {
    type Output = [u32];

    #[inline]
    fn index(&self, key: usize) -> &[u32] {
        &self.values[self.range(key)]
    }
}

impl Adjacency {
    /// Groups `(key, value)` pairs by key, and keeps their order within a key.
    pub fn new(keys: usize, pairs: &[(u32, u32)]) -> Adjacency {
        Adjacency::from_pairs(keys, pairs.iter().copied())
    }

    /// The same, for pairs that are not worth storing.
    pub fn from_pairs(keys: usize, pairs: impl DoubleEndedIterator<Item = (u32, u32)> + Clone) -> Adjacency {
        let mut starts = vec![0; keys + 1];
        for (key, _) in pairs.clone() {
            starts[key as usize] += 1;
        }
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        let mut values = vec![0; starts[keys] as usize];
        for (key, value) in pairs.rev() {
            starts[key as usize] -= 1;
            values[starts[key as usize] as usize] = value;
        }
        Adjacency { starts, values }
    }

    /// Where the values of `key` stand in [`Adjacency::values`].
    #[inline]
    pub fn range(&self, key: usize) -> Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }

    pub fn keys(&self) -> usize {
        self.starts.len() - 1
    }

    /// All values, in the order of their keys.
    pub fn values(&self) -> &[u32] {
        &self.values
    }

    pub fn reach(&self, mut pending: Vec<u32>) -> Vec<bool> {
        let mut seen = vec![false; self.keys()];
        pending.iter().for_each(|&node| seen[node as usize] = true);
        let mut next = 0;
        while let Some(&node) = pending.get(next) {
            pending.extend(
                self[node as usize]
                    .iter()
                    .filter(|&&other| !std::mem::replace(&mut seen[other as usize], true)),
            );
            next += 1;
        }
        seen
    }

    /// Each node's component, by Tarjan's algorithm. No edge leads to a higher number.
    pub fn components(&self) -> Vec<u32> {
        const NONE: u32 = u32::MAX;
        let (mut order, mut low) = (vec![NONE; self.keys()], vec![0; self.keys()]);
        let mut component = vec![NONE; self.keys()];
        let (mut visited, mut found) = (0, 0);
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..self.keys() {
            if order[root] == NONE {
                path.push((root, 0));
            }
            while let Some((node, edge)) = path.pop() {
                if order[node] == NONE {
                    (order[node], low[node]) = (visited, visited);
                    visited += 1;
                    open.push(node);
                }
                if let Some(&next) = self[node].get(edge) {
                    let next = next as usize;
                    if order[next] == NONE {
                        path.extend([(node, edge), (next, 0)]);
                        continue;
                    }
                    if component[next] == NONE {
                        low[node] = low[node].min(low[next]);
                    }
                    path.push((node, edge + 1));
                } else if low[node] == order[node] {
                    while component[node] == NONE {
                        component[open.pop().expect("a node stays open until it has a component")] = found;
                    }
                    found += 1;
                }
            }
        }
        component
    }

    /// The nodes that have each number in `numbers`.
    pub fn grouping(numbers: &[u32]) -> Adjacency {
        let pairs: Vec<_> = numbers.iter().enumerate().map(|(node, &number)| (number, node as u32)).collect();
        Adjacency::new(numbers.iter().max().map_or(0, |&most| most as usize + 1), &pairs)
    }
}
