//! The words of a context-free grammar, by a table of the first words of each length for each symbol.
//!
//! Nothing is derived, so left recursion and ambiguity cost nothing extra. A symbol's table grows only as
//! far as its shortest context leaves room for.

use super::network::{Network, Node, UNREACHED};
use super::{Extent, Lister, Word};
use crate::model::graph::Adjacency;
use crate::model::{Budget, Grammar, Limit, Sym, Trace};
use std::cmp::Reverse;
use std::rc::Rc;

/// A word as the alphabetical ranks of its letters.
type Ranks = Rc<[u32]>;

/// Nodes that can stand for each other have the same words, and share one table.
struct Table {
    shortest: u64,
    /// The fewest letters that stand around this symbol in a word of the language.
    context: u64,
    letter: Option<u32>,
    pairs: Vec<(u32, u32)>,
    /// Tables whose words this one has too.
    includes: Vec<u32>,
    /// By ascending length, leaving out ε and the lengths that have no words.
    rows: Vec<(usize, Vec<Ranks>)>,
}

impl Table {
    fn row(&self, length: usize) -> &[Ranks] {
        self.rows.binary_search_by_key(&length, |row| row.0).map_or(&[], |at| &self.rows[at].1)
    }
}

pub struct GrammarWords {
    tables: Vec<Table>,
    /// An order in which each table needs only those before it.
    order: Vec<(Reverse<u64>, u32)>,
    start: usize,
    longest: Option<u64>,
    length: usize,
    alphabet: Vec<Sym>,
}

impl GrammarWords {
    pub fn new(trace: &Trace, grammar: &Grammar, budget: &mut Budget) -> Result<GrammarWords, Limit> {
        let network = Network::new(trace, grammar, budget)?;
        let (start, nodes) = (grammar.start.index(), &network.nodes);
        let reversed: Vec<_> = network.edges.iter().map(|&(parent, child)| (child, parent)).collect();
        let (down, up) = (network.adjacency(&network.edges), network.adjacency(&reversed));
        let leaves: Vec<(u64, u32)> = (0..)
            .zip(nodes)
            .filter_map(|(at, node)| match node {
                Node::Letter(_) => Some((1, at)),
                Node::Empty => Some((0, at)),
                _ => None,
            })
            .collect();
        let shortest = network.settle(&leaves, &up, &|known, child, parent| {
            known[child as usize]
                .saturating_add(network.sibling(parent, child).map_or(0, |other| known[other]))
        });
        let context = network.settle(&[(0, start as u32)], &down, &|known, parent, child| {
            known[parent as usize] + network.sibling(parent, child).map_or(0, |other| shortest[other])
        });
        let has_letter = up.reach(leaves.iter().filter(|leaf| leaf.0 == 1).map(|leaf| leaf.1).collect());

        let mut keeps_length = network.edges.clone();
        keeps_length.retain(|&(parent, child)| {
            network.sibling(parent, child).is_none_or(|other| shortest[other] == 0)
        });
        let included = network.adjacency(&keeps_length);
        let table_of = included.components();
        let (members, mut tables) = (Adjacency::grouping(&table_of), Vec::new());
        for number in 0..members.keys() {
            let first = members[number][0] as usize;
            let (letter, pairs, includes, rows) = Default::default();
            let mut table =
                Table { shortest: shortest[first], context: context[first], letter, pairs, includes, rows };
            for &node in &members[number] {
                table.includes.extend(included[node as usize].iter().map(|&other| table_of[other as usize]));
                match nodes[node as usize] {
                    Node::Letter(rank) => table.letter = Some(rank),
                    Node::Pair(first, rest) => {
                        table.pairs.push((table_of[first as usize], table_of[rest as usize]))
                    }
                    _ => {}
                }
            }
            tables.push(table);
        }
        let mut order: Vec<_> = tables
            .iter()
            .zip(0..)
            .filter(|(table, _)| table.context != UNREACHED)
            .map(|(table, at)| (Reverse(table.context), at))
            .collect();
        order.sort_unstable();
        let longest = network.longest(start, &down, &has_letter);
        Ok(GrammarWords {
            tables,
            order,
            start: table_of[start] as usize,
            longest,
            length: 0,
            alphabet: trace.symbols.alphabet(),
        })
    }

    fn fill(
        &self,
        table: &Table,
        length: usize,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Ranks>, Limit> {
        let mut words: Vec<Ranks> =
            table.letter.filter(|_| length == 1).iter().map(|&rank| Rc::from([rank])).collect();
        for &other in &table.includes {
            let row = self.tables[other as usize].row(length);
            budget.spend(4 + row.len() * (20 + length))?;
            words.extend_from_slice(row);
        }
        for &(first, rest) in &table.pairs {
            for (split, fronts) in self.tables[first as usize].rows.iter().take_while(|row| row.0 < length) {
                let backs = self.tables[rest as usize].row(length - split);
                budget.spend(
                    8 + fronts.len().saturating_mul(backs.len()).min(most).saturating_mul(50 + 4 * length),
                )?;
                let joined = fronts.iter().flat_map(|front| {
                    backs.iter().map(move |back| front.iter().chain(&back[..]).copied().collect())
                });
                words.extend(joined.take(most));
            }
        }
        words.sort_unstable();
        words.dedup();
        words.truncate(most);
        words.shrink_to_fit();
        Ok(words)
    }
}

impl Lister for GrammarWords {
    fn extent(&self) -> Extent {
        match self.longest {
            _ if self.tables[self.start].shortest == UNREACHED => Extent::Empty,
            Some(_) => Extent::Finite,
            None => Extent::Infinite,
        }
    }

    fn next_length(&mut self, most: usize, budget: &mut Budget) -> Result<Option<Vec<Word>>, Limit> {
        let (total, shortest) = (self.length, self.tables[self.start].shortest);
        if shortest == UNREACHED || self.longest.is_some_and(|longest| longest < total as u64) {
            return Ok(None);
        }
        self.length += 1;
        if total == 0 || (total as u64) < shortest {
            return Ok(Some(vec![Word::new(); usize::from(shortest == 0)]));
        }
        budget.spend(4 * self.order.len())?;
        for &(Reverse(context), at) in &self.order {
            let (table, length) = (&self.tables[at as usize], (total as u64).saturating_sub(context));
            if length >= table.shortest.max(1) {
                let words = self.fill(table, length as usize, most, budget)?;
                self.tables[at as usize].rows.extend((!words.is_empty()).then_some((length as usize, words)));
            }
        }
        let spell = |word: &Ranks| word.iter().map(|&rank| self.alphabet[rank as usize]).collect();
        Ok(Some(self.tables[self.start].row(total).iter().map(spell).collect()))
    }
}
