//! Earley's parser, for any context-free grammar as it stands. Cubic in the word at worst.
//!
//! Each item and each finished nonterminal keeps the first two ways in which it was found. First ways lead
//! only to older items, so they give a finite tree even with cycles; a second way on that tree gives another.

use super::Rejection;
use super::derivation::{Tree, TreeNode};
use crate::model::graph::Adjacency;
use crate::model::{Budget, Grammar, Limit, Rule, Sym, Trace, fixpoint};
use rustc_hash::FxHashMap;

/// The first two ways.
type Ways<T> = [Option<T>; 2];

/// The item before the dot moved, and the finished nonterminal it moved over, if not a terminal.
type Move = (u32, Option<u32>);

#[derive(Clone, Copy)]
struct Item {
    rule: u32,
    dot: u32,
    origin: u32,
    ways: Ways<Move>,
}

struct Chart<'t> {
    trace: &'t Trace,
    rules: Vec<Rule>,
    by_head: Adjacency,
    items: Vec<Item>,
    /// For each finished nonterminal, the complete items that give it.
    finished: Vec<Ways<u32>>,
    /// By position and the nonterminal after the dot.
    waiting: FxHashMap<(u32, u32), Vec<u32>>,
    /// These two hold the current position only.
    item_numbers: FxHashMap<(u32, u32, u32), u32>,
    finished_numbers: FxHashMap<(u32, u32), u32>,
}

pub enum Parse {
    /// Two trees if the word is ambiguous, and none if they pass the limit on tree size.
    Accepted(Vec<Tree>),
    /// `None` if the language is empty.
    Rejected(Option<Rejection>),
}

pub fn parse(trace: &Trace, grammar: &Grammar, word: &[Sym], budget: &mut Budget) -> Result<Parse, Limit> {
    // With productive rules only, every item can be completed, so the chart runs dry exactly where the word goes wrong.
    let productive = fixpoint::productive(trace, grammar);
    let (start, by_head) = (grammar.start.index() as u32, productive.by_head(trace));
    if by_head[start as usize].is_empty() {
        return Ok(Parse::Rejected(None));
    }
    let (items, finished, waiting, item_numbers, finished_numbers) = Default::default();
    let mut chart = Chart {
        trace,
        rules: productive.rules,
        by_head,
        items,
        finished,
        waiting,
        item_numbers,
        finished_numbers,
    };
    chart.waiting.insert((0, start), Vec::new());
    chart.predict(start, 0);
    let (mut position, mut first_item) = (0, 0);
    loop {
        let expected = chart.close(position as u32, first_item, budget)?;
        let whole = chart.finished_numbers.get(&(start, 0)).copied();
        if let Some(root) = whole.filter(|_| position == word.len()) {
            let first = chart.tree(grammar.start, root, false);
            let second = first.as_ref().and_then(|_| chart.tree(grammar.start, root, true));
            return Ok(Parse::Accepted(first.into_iter().chain(second).collect()));
        }
        first_item = chart.items.len();
        chart.item_numbers.clear();
        chart.finished_numbers.clear();
        expected
            .iter()
            .filter(|entry| word.get(position) == Some(&entry.0))
            .for_each(|entry| chart.advance(entry.1, None));
        if chart.items.len() == first_item {
            let next = expected.into_iter().map(|entry| entry.0).collect();
            return Ok(Parse::Rejected(Some(Rejection {
                matched: position,
                next,
                can_end: whole.is_some(),
            })));
        }
        position += 1;
    }
}

impl Chart<'_> {
    fn predict(&mut self, head: u32, origin: u32) {
        self.items.extend(self.by_head[head as usize].iter().map(|&rule| Item {
            rule,
            dot: 0,
            origin,
            ways: [None; 2],
        }));
    }

    fn advance(&mut self, before: u32, over: Option<u32>) {
        let Item { rule, dot, origin, .. } = self.items[before as usize];
        let fresh = self.items.len() as u32;
        let number = *self.item_numbers.entry((rule, dot, origin)).or_insert(fresh);
        if number == fresh {
            self.items.push(Item { rule, dot: dot + 1, origin, ways: [Some((before, over)), None] });
        } else {
            self.items[number as usize].ways[1].get_or_insert((before, over));
        }
    }

    /// Predicts and completes at one position. Returns the items that expect a terminal, with that terminal.
    fn close(
        &mut self,
        position: u32,
        first_item: usize,
        budget: &mut Budget,
    ) -> Result<Vec<(Sym, u32)>, Limit> {
        let mut expected = Vec::new();
        let mut number = first_item as u32;
        while let Some(&item) = self.items.get(number as usize) {
            budget.spend(40)?;
            let rule = self.rules[item.rule as usize];
            match rule.body(self.trace).get(item.dot as usize) {
                Some(&terminal) if terminal.is_terminal() => expected.push((terminal, number)),
                Some(next) => {
                    let next = next.index() as u32;
                    if !self.waiting.contains_key(&(position, next)) {
                        self.predict(next, position);
                    }
                    self.waiting.entry((position, next)).or_default().push(number);
                    if let Some(&empty) = self.finished_numbers.get(&(next, position)) {
                        self.advance(number, Some(empty));
                    }
                }
                None => self.complete(rule.head(self.trace).index() as u32, item.origin, number, budget)?,
            }
            number += 1;
        }
        Ok(expected)
    }

    fn complete(&mut self, head: u32, origin: u32, item: u32, budget: &mut Budget) -> Result<(), Limit> {
        let fresh = self.finished.len() as u32;
        let number = *self.finished_numbers.entry((head, origin)).or_insert(fresh);
        if number != fresh {
            self.finished[number as usize][1].get_or_insert(item);
            return Ok(());
        }
        self.finished.push([Some(item), None]);
        let waiting = self.waiting.remove(&(origin, head)).unwrap_or_default();
        waiting.iter().for_each(|&before| self.advance(before, Some(number)));
        budget.spend(4 * waiting.len())?;
        self.waiting.insert((origin, head), waiting);
        Ok(())
    }

    /// With `must_differ`, takes the first second way that it meets, and gives `None` if there is none.
    fn tree(&self, start: Sym, root: u32, mut must_differ: bool) -> Option<Tree> {
        fn choose<T: Copy>(ways: Ways<T>, must_differ: &mut bool) -> Option<T> {
            ways[1].filter(|_| std::mem::take(must_differ)).or(ways[0])
        }
        let mut nodes = Vec::new();
        let mut pending = vec![(start, None, Some(root))];
        while let Some((symbol, parent, finished)) = pending.pop() {
            let mut rule = None;
            if let Some(finished) = finished {
                let mut item =
                    self.items[choose(self.finished[finished as usize], &mut must_differ)? as usize];
                let body = rule.insert(self.rules[item.rule as usize]).body(self.trace);
                while let Some((before, over)) = choose(item.ways, &mut must_differ) {
                    item = self.items[before as usize];
                    pending.push((body[item.dot as usize], Some(nodes.len() as u32), over));
                }
            }
            nodes.push(TreeNode { symbol, parent, rule });
            Limit::TreeSize.check(nodes.len() + pending.len()).ok()?;
        }
        (!must_differ).then_some(Tree(nodes))
    }
}
