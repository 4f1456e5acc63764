//! Partial derivatives: one term a move.

use super::board::{Board, cells, lit_if, table};
use crate::document::{Block, Cell, Rich};
use crate::explain::typesetter::say;
use crate::model::{Fact, ItemId, Reason};

pub fn work(board: &mut Board) {
    let (s, trace, stage) = (board.setter, board.trace, board.stage);
    let terms = &stage.working[0];
    let term_of = |item: ItemId| {
        if let Fact::Equation { right, .. } = trace.fact(item) { s.regex(right) } else { Rich::default() }
    };
    let (mut so_far, mut named) = (Vec::from_iter(stage.output.automaton().map(|nfa| nfa.start.id)), 1);
    let task = "A term is the regex that the rest of a word must match. For each occurrence of a symbol that can come first in it, \
        write the term that remains. A new term gets the next name. If this term matches the empty word, it accepts.";
    for (at, &term) in terms.iter().enumerate() {
        let is_from_term =
            |item: &ItemId| trace.reason(*item) != Reason::WholeTerm && board.premises(*item)[0] == term;
        let mut made = Vec::from_iter(stage.added().into_iter().filter(is_from_term));
        made.sort();
        so_far.extend(&made);
        let known = named;
        named += terms[known..].iter().filter(|&&later| board.premises(later)[0] == term).count();
        board.add(say![s; "The term ", term], task, &mut |board| {
            let row = |&item: &ItemId| {
                let mut row = match (trace.reason(item), board.premises(item).last()) {
                    (Reason::Derivative(letter), Some(&rest)) => {
                        let remark = if terms[known..named].contains(&rest) { " (new)" } else { "" };
                        cells([s.symbol(letter), term_of(rest), say![s; board.facts.subject(rest), remark]])
                    }
                    _ => vec![Cell::new("the end"), Cell::new("it matches the empty word"), Cell::default()],
                };
                row.push(board.cell_of(&[item]));
                row
            };
            let work = match made.is_empty() {
                true => Block::outcome("No word matches this term, so it gives nothing."),
                false => table(
                    "Its derivatives",
                    ["After", "What is left", "Name", "Gives"],
                    made.iter().map(row).collect(),
                ),
            };
            let names = terms[..named].iter().enumerate().map(|(position, &item)| {
                lit_if(position == at, cells([s.symbol(board.facts.subject(item)), term_of(item)]))
            });
            let context = [
                table("The terms so far", ["Name", "Term"], names.collect()),
                board.figure("The result so far", &stage.output, &so_far, &made),
            ];
            board.with_context(vec![work], context)
        });
    }
}
