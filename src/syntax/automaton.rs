//! Reads a finite automaton: `p a -> q`, and also `p -a-> q`, `p a,b -> q r` and `δ(p, a) = {q, r}`.

use super::layout::{Layout, RawRule};
use super::prefix::terminals;
use super::reader::{Highlight, Reader};
use super::settings::Key;
use super::token::{Alternative, Tok, Token, chunks, entries, joined, span_of, span_or};
use crate::Diagnostic;
use crate::model::{Automaton, Form, Limit, Namer, Reason, Role, Span, Sym};
use crate::wording::cited;
use rustc_hash::FxHashSet;

/// No grammar is like this, since it needs a rule for its start symbol alone.
pub fn looks_like_transitions(layout: &Layout) -> bool {
    let is_transition = |rule: &RawRule| {
        let (state, labels) = state_and_labels(rule);
        let is_named_state = matches!(state, [letter, .., last] if letter.is_letter_where(char::is_lowercase)
            && (last.is_digit() || last.kind == Tok::Subscript));
        let is_split = chunks(&rule.left).count() == 2;
        is_split && layout.setting(Key::Start).is_some()
            || !labels.is_empty()
                && (is_named_state
                    || is_split && state.len() == 1 && !state[0].is_digit() && !rule.left[1].is(","))
    };
    !layout.rules.is_empty() && layout.rules.iter().all(is_transition)
}

/// The `p, a` of `δ(p, a)` or `(p, a)`.
pub fn inside_delta<'t, 'a>(left: &'t [Token<'a>]) -> &'t [Token<'a>] {
    match left {
        [delta, open, inner @ .., close] if delta.is_any("δd") && open.is("(") && close.is(")") => inner,
        [open, inner @ .., close] if open.is("(") && close.is(")") => inner,
        _ => left,
    }
}

/// `q₀` and `q0` are one state.
pub fn state_name(tokens: &[Token]) -> String {
    tokens.iter().map(|token| &token.text[usize::from(token.kind == Tok::Subscript)..]).collect()
}

/// Splits a left side into its state and its labels.
fn state_and_labels<'t, 'a>(rule: &'t RawRule<'a>) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    let left = inside_delta(&rule.left);
    let ends_state = |token: &Token| token.spaced || token.is(",");
    let length = left
        .iter()
        .skip(1)
        .position(ends_state)
        .or_else(|| left.iter().skip(1).position(|token| token.is("-")));
    let (state, mut labels) = left.split_at(length.map_or(left.len(), |length| length + 1));
    let touches_arrow = labels.last().is_some_and(|last| last.span.end == rule.arrow.start);
    while let [first, rest @ ..] = labels
        && !rest.is_empty()
        && (first.is(",") || first.is("-") && touches_arrow)
    {
        labels = rest;
    }
    (state, labels)
}

fn state(reader: &mut Reader, tokens: &[Token]) -> Sym {
    reader.is_readable(tokens);
    reader.paint(span_of(tokens), Highlight::Nonterminal);
    let name = state_name(tokens);
    let twin = match name.split_once('_') {
        Some((stem, index)) => [stem, index].concat(),
        None => name
            .find(|c: char| c.is_ascii_digit())
            .map_or(String::new(), |at| [&name[..at], "_", &name[at..]].concat()),
    };
    let has = |name: &str| reader.trace.symbols.find(Role::State, name).is_some();
    if has(&twin) && !has(&name) {
        let message = format!("{} and {} were read as two states.", cited(&name), cited(&twin));
        reader.report(Diagnostic::warning(message).at(span_of(tokens)).fixed_by(
            "Make them one",
            span_of(tokens),
            &twin,
        ));
    }
    reader.trace.symbols.intern(Role::State, if name.is_empty() { "ε" } else { &name })
}

fn states(reader: &mut Reader, tokens: &[Token]) -> Vec<(Sym, Span)> {
    let listed = entries(tokens).into_iter().filter(|entry| !matches!(entry, [nothing] if nothing.is("∅")));
    listed.map(|entry| (state(reader, entry), span_of(entry))).collect()
}

struct Edge {
    from: Sym,
    word: Vec<Sym>,
    to: Sym,
    span: Span,
}

fn read_edges(reader: &mut Reader, rule: &RawRule, edges: &mut Vec<Edge>) -> Result<(), Limit> {
    let span = span_or(&rule.left, rule.arrow).to(span_or(&rule.right, rule.arrow));
    let (from, labels) = state_and_labels(rule);
    if from.is_empty() || labels.is_empty() || rule.right.is_empty() {
        let error =
            Diagnostic::error("A transition needs a state, a symbol and a next state, as in “p a -> q”.")
                .at(span);
        let only_label_missing = !from.is_empty() && !rule.right.is_empty();
        reader.report(if only_label_missing {
            error.fixed_by("Make it an ε-move", span_of(from).after(), " ε")
        } else {
            error
        });
        return Ok(());
    }
    let from = state(reader, from);
    let targets = states(reader, &rule.right);
    let separates = |token: &Token| labels.len() > 1 && (token.is(",") || token.kind == Tok::Bar);
    for tokens in labels.split(separates).filter(|tokens| !tokens.is_empty()) {
        let label = Alternative { tokens, span: span_of(tokens) };
        if tokens[0].is("Σ") && !reader.declares("Σ") {
            reader.report_once(
                Diagnostic::warning("“Σ” was read as a letter. For any symbol, list them all: “a,b”.")
                    .at(label.span),
            );
        }
        let word = terminals(reader, label);
        if word.len() > 1 {
            let shown = cited(&joined(tokens));
            let message = format!(
                "The label {shown} was read as a string of {} symbols in a row, with states in between.",
                word.len()
            );
            let choice =
                tokens.iter().any(|token| token.spaced && token.span != tokens[0].span || token.text == ",");
            let listed: Vec<_> =
                tokens.iter().map(|token| &*token.text).filter(|text| ![",", " "].contains(text)).collect();
            let diagnostic = if choice { Diagnostic::warning(message) } else { Diagnostic::note(message) };
            reader.report_once(diagnostic.at(label.span).fixed_by(
                "Make it a choice",
                label.span,
                &listed.join(","),
            ));
        }
        for &(to, _) in &targets {
            reader.trace.budget.spend(10 + 10 * word.len())?;
            edges.push(Edge { from, word: word.clone(), to, span });
            Limit::Transitions.check(edges.len())?;
        }
    }
    Ok(())
}

pub fn read(reader: &mut Reader, layout: &Layout) -> Result<Option<Form>, Limit> {
    let listed = |reader: &mut Reader, key| {
        layout.all(key).flat_map(|setting| states(reader, &setting.value)).collect::<Vec<_>>()
    };
    let mut starts = listed(reader, Key::Start);
    let declared = listed(reader, Key::States);
    let mut edges = Vec::new();
    for rule in &layout.rules {
        read_edges(reader, rule, &mut edges)?;
    }
    let accept = listed(reader, Key::Accept);

    let top = Span::default();
    if starts.is_empty() {
        let Some(first) = edges.first() else {
            reader.report(Diagnostic::error("An automaton needs a start state.").at(top).fixed_by(
                "Add one",
                top,
                "start: q0\n",
            ));
            return Ok(None);
        };
        let name = reader.trace.name(first.from).to_owned();
        let warning = Diagnostic::warning(format!("No start state is given, so {} was taken.", cited(&name)));
        reader.report(warning.at(first.span).fixed_by("Say so", top, &format!("start: {name}\n")));
        starts.push((first.from, first.span));
    }
    if layout.setting(Key::Accept).is_none() {
        reader.report(
            Diagnostic::warning("No state is accepting. Name some in an “accept:” line.").at(top).fixed_by(
                "Add the line",
                top,
                "accept: \n",
            ),
        );
    }
    let connected: FxHashSet<Sym> = edges
        .iter()
        .flat_map(|edge| [edge.from, edge.to])
        .chain(declared.iter().map(|entry| entry.0))
        .collect();
    for &(state, span) in
        starts.iter().chain(&accept).filter(|entry| !edges.is_empty() && !connected.contains(&entry.0))
    {
        let message = format!(
            "No transition mentions the state {}. Check its spelling.",
            cited(reader.trace.name(state))
        );
        reader.report_once(Diagnostic::warning(message).at(span));
    }

    let mut namer = Namer::avoiding_all(reader.trace, Role::State);
    let (mut start, start_span) = starts[0];
    if starts.len() > 1 {
        reader.report(
            Diagnostic::note(
                "There are several start states, so a new one was added with an ε-move to each.",
            )
            .at(start_span),
        );
        start = namer.named(reader.trace, "s", "s");
        edges.extend(starts.iter().map(|&(to, span)| Edge { from: start, word: Vec::new(), to, span }));
    }
    let trace = &mut *reader.trace;
    let mut automaton = Automaton::new(trace, start, Reason::Source(start_span), &[])?;
    let mut accepting = FxHashSet::default();
    for (state, span) in accept.into_iter().filter(|entry| accepting.insert(entry.0)) {
        automaton.add_accept(trace, state, Reason::Source(span), &[])?;
    }
    let mut seen = FxHashSet::default();
    for edge in edges.iter().filter(|edge| seen.insert((edge.from, &edge.word, edge.to))) {
        let mut from = edge.from;
        for &letter in &edge.word[..edge.word.len().saturating_sub(1)] {
            let between = namer.numbered(trace, "i", 1);
            automaton.connect(trace, (from, Some(letter), between), Reason::Source(edge.span), &[])?;
            from = between;
        }
        automaton.connect(
            trace,
            (from, edge.word.last().copied(), edge.to),
            Reason::Source(edge.span),
            &[],
        )?;
    }
    for state in trace.symbols.all(Role::State) {
        automaton.add_state(state)?;
    }
    Ok(Some(automaton.into()))
}
