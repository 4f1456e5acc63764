//! DFA to prefix grammar: the tree of shortest words grows on the DFA, one state a move. And pruning the result.

use super::board::{Board, cells, list, lit_if, or_dash, table};
use crate::document::{Block, Line, Rich, Sign};
use crate::explain::typesetter::{Phrase, say};
use crate::model::detail::{Detail, Trial};
use crate::model::{Fact, ItemId, Reason, Substring};

pub fn work(board: &mut Board) {
    let (s, trace, stage) = (board.setter, board.trace, board.stage);
    let Some(dfa) = board.input.automaton() else { return };
    let word_of = |item: ItemId| {
        if let Fact::ShortestWord { word, .. } = trace.fact(item) { word } else { Substring::default() }
    };
    let (words, added) = (&stage.working[0], stage.added());
    let (mut tree, mut found, mut rules) = (Vec::new(), vec![words[0]], Vec::new());
    let context =
        |board: &Board, tree: &[ItemId], found: &[ItemId], rules: &[ItemId], current: Option<ItemId>| {
            let row = |&item: &ItemId| {
                lit_if(
                    Some(item) == current,
                    cells([s.symbol(board.facts.subject(item)), word_of(item).typeset(&s)]),
                )
            };
            [
                table("Shortest words so far", ["State", "Its word, u"], found.iter().map(row).collect()),
                board.automaton(
                    "The DFA, with the tree of shortest words marked",
                    &dfa.states,
                    &board.input.items(),
                    tree,
                ),
                board.figure("The rules so far", &stage.output, rules, &[]),
            ]
        };
    for &item in words {
        let state = board.facts.subject(item);
        let is_from_here = |made: &ItemId| {
            matches!(trace.reason(*made), Reason::WordExtends | Reason::RewriteOfTransition)
                && board.premises(*made)[1] == item
        };
        let mut made = Vec::from_iter(words.iter().chain(&added).copied().filter(is_from_here));
        made.sort();
        for &new in &made {
            if trace.reason(new) == Reason::WordExtends {
                tree.push(board.premises(new)[0]);
                found.push(new);
            } else {
                rules.push(new);
            }
        }
        let task = say![s; "The shortest word that reaches ", state, " is ", word_of(item),
            ". For each transition from it, add the symbol to make a new word. If the state entered has no word yet, it gets the new word. Otherwise write the rule: that state’s word → the new word."];
        board.add(say![s; "The transitions from ", state], task, &mut |board| {
            let row = |&new: &ItemId| {
                let edge = board.facts.transition(board.premises(new)[0]);
                let (word, target) = match trace.rule(new) {
                    Some(rule) => (rule.rhs, say![s; edge.to, " has the word ", rule.lhs]),
                    None => (word_of(new), say![s; edge.to, " has no word yet"]),
                };
                [
                    vec![board.cell_of(&[edge.id])],
                    cells([word.typeset(&s), target]),
                    vec![board.cell_of(&[new])],
                ]
                .concat()
            };
            let work = match made.is_empty() {
                true => Block::outcome(say![s; "No transition leaves ", state, "."]),
                false => table(
                    "This state",
                    ["Transition", "Word", "It enters", "So"],
                    made.iter().map(row).collect(),
                ),
            };
            board.with_context(vec![work], context(board, &tree, &found, &rules, Some(item)))
        });
    }
    board.add(
        "The base strings",
        "The shortest word of each accepting state is a base string.",
        &mut |board| {
            let base = added.iter().filter_map(|&item| {
                if let Fact::Base(word) = trace.fact(item) { Some(word.typeset(&s)) } else { None }
            });
            let outcome = Block::outcome(say![s; "Base strings: ", or_dash(Rich::join(base, Sign::Comma))]);
            board.with_context(vec![outcome], context(board, &tree, &found, &rules, None))
        },
    );
}

pub fn pruning(board: &mut Board) {
    let (s, Detail::Trials(trials)) = (board.setter, &board.stage.detail) else { return };
    let mut kept = board.input.items();
    for &Trial { item, lost } in trials {
        kept.retain(|&other| other != item || lost.is_some());
        board.add(
            say![s; "Try without ", item],
            "It can go if the others still give every word of the language.",
            &mut |board| {
                let outcome = match lost {
                    Some(word) => say![s; "It stays: without it, the word ", word, " is lost."],
                    None => "It goes: the others give every word without it.".into(),
                };
                board.with_context(
                    vec![Block::outcome(outcome)],
                    [list("The grammar now", kept.iter().map(|&item| Line { item: None, ..s.line(item) }))],
                )
            },
        );
    }
}
