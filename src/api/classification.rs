//! The Chomsky type of a source and the normal forms that it has.

use super::language::Language;
use crate::Kind;
use crate::Place;
use crate::model::shape::{Shape, nondeterministic_move};
use crate::model::{Form, Grammar, ItemId, Rule};
use crate::render::blame::fault;
use crate::render::rich::Typesetter;
use serde::Serialize;
use std::fmt;

#[derive(Serialize)]
pub struct Blame {
    pub rule: String,
    pub fault: &'static str,
    pub span: Option<Place>,
}

impl Blame {
    fn new(language: &Language, item: ItemId, fault: &'static str) -> Blame {
        let trace = &language.pipeline.trace;
        Blame {
            rule: Typesetter::new(trace).fact(item).plain(),
            fault,
            span: trace.span(item).map(|span| language.lines.place(span)),
        }
    }

    pub fn of_shape(language: &Language, grammar: &Grammar, shape: Shape) -> Option<Blame> {
        let trace = &language.pipeline.trace;
        shape
            .breach(trace, grammar)
            .map(|rule: Rule| Blame::new(language, rule.id, fault(trace, shape, &rule)))
    }

    /// A grammar stops being of type 3 at the later of the two rules that break its sides.
    fn of_sides(language: &Language, grammar: &Grammar) -> Option<Blame> {
        let trace = &language.pipeline.trace;
        let (not_right, not_left) =
            (Shape::RightLinear.breach(trace, grammar)?, Shape::LeftLinear.breach(trace, grammar)?);
        let rule = if not_right.id >= not_left.id { not_right } else { not_left };
        let why = match grammar.nonterminals_in(trace, &rule).count() {
            count if count > 1 || rule.lhs.len() > 1 => fault(trace, Shape::Linear, &rule),
            _ if grammar.is_left_linear(trace, &rule) => "is left-linear, and an earlier rule is not",
            _ if grammar.is_right_linear(trace, &rule) => "is right-linear, and an earlier rule is not",
            _ => "has terminals on both sides of its nonterminal",
        };
        Some(Blame::new(language, rule.id, why))
    }

    pub fn of_choice(language: &Language) -> Option<Blame> {
        let Form::Automaton(automaton) = language.source() else { return None };
        let edge = nondeterministic_move(automaton)?;
        Some(Blame::new(
            language,
            edge.id,
            if edge.on.is_none() {
                "is an ε-move"
            } else {
                "is a second move from that state on that symbol"
            },
        ))
    }
}

#[derive(Serialize)]
struct Class {
    name: &'static str,
    holds: bool,
    blame: Option<Blame>,
}

/// The classes of a source. It displays as a line for each.
#[derive(Serialize)]
pub struct Classification {
    kind: Kind,
    #[serde(rename = "type")]
    chomsky_type: u8,
    classes: Vec<Class>,
}

impl Classification {
    pub(crate) fn new(kind: Kind, language: &Language) -> Classification {
        let class = |(name, blame): (_, Option<Blame>)| Class { name, holds: blame.is_none(), blame };
        let Form::Grammar(grammar) = language.source() else {
            let classes =
                (kind == Kind::Automaton).then(|| class(("deterministic", Blame::of_choice(language))));
            return Classification { kind, chomsky_type: 3, classes: classes.into_iter().collect() };
        };
        let blame = |shape| Blame::of_shape(language, grammar, shape);
        let classes = [
            ("type-0", None),
            ("type-1", blame(Shape::ContextFree).and_then(|_| blame(Shape::NonContracting))),
            ("type-2", blame(Shape::ContextFree)),
            ("type-3", Blame::of_sides(language, grammar)),
            ("left-linear", blame(Shape::LeftLinear)),
            ("right-linear", blame(Shape::RightLinear)),
            ("linear", blame(Shape::Linear)),
            ("cnf", blame(Shape::Cnf)),
            ("gnf", blame(Shape::Gnf)),
        ]
        .map(class);
        let chomsky_type = classes[1..4].iter().take_while(|class| class.holds).count() as u8;
        Classification { kind, chomsky_type, classes: classes.into() }
    }

    /// The highest Chomsky type that the source has as written. Its language may have a higher one.
    pub fn chomsky_type(&self) -> u8 {
        self.chomsky_type
    }
}

impl fmt::Display for Classification {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name =
            ["unrestricted", "context-sensitive", "context-free", "regular"][usize::from(self.chomsky_type)];
        writeln!(f, "This is {} of type {} ({name}).", self.kind.with_article(), self.chomsky_type)?;
        self.classes.iter().try_for_each(|class| match &class.blame {
            None => writeln!(f, "{}: yes", class.name),
            Some(Blame { rule, fault, span }) => writeln!(
                f,
                "{}: no, {rule} on line {} {fault}",
                class.name,
                span.map_or(0, |place| place.line)
            ),
        })
    }
}
