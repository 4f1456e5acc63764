//! Chomsky types and normal forms.

use crate::support::checks::grammar_has_shape;
use crate::support::generate::{context_free_grammar, linear_grammar, write_grammar};
use crate::support::*;
use gramtrace::Target;
use proptest::prelude::*;

#[test]
fn each_form_holds_exactly_when_its_definition_does() {
    for_all(400, prop_oneof![context_free_grammar(), linear_grammar()], |grammar| {
        let classes = json(read(&write_grammar(&grammar)).classify().unwrap());
        for target in [Target::LeftLinear, Target::RightLinear, Target::Cnf, Target::Gnf] {
            let class =
                list(&classes["classes"]).iter().find(|class| class["name"] == target.name()).unwrap();
            assert_eq!(class["holds"], grammar_has_shape(&grammar, target), "{target}");
            assert_eq!(class["holds"], !class["blame"]["span"].is_object());
        }
        let is_one_sided = grammar_has_shape(&grammar, Target::LeftLinear)
            || grammar_has_shape(&grammar, Target::RightLinear);
        assert_eq!(classes["type"], if is_one_sided { 3 } else { 2 });
    });
}

#[test]
fn each_no_names_its_rule() {
    assert_eq!(
        read("S -> aA | b\nA -> Sb").classify().unwrap().to_string(),
        "This is a grammar of type 2 (context-free).\ntype-0: yes\ntype-1: yes\ntype-2: yes\n\
         type-3: no, A → Sb on line 2 is left-linear, and an earlier rule is not\n\
         left-linear: no, S → aA on line 1 has a terminal before its nonterminal\n\
         right-linear: no, A → Sb on line 2 has a terminal after its nonterminal\nlinear: yes\n\
         cnf: no, S → aA on line 1 has a terminal beside another symbol\ngnf: no, A → Sb on line 2 begins with a nonterminal\n"
    );
}

#[test]
fn several_symbols_on_the_left_give_types_0_and_1() {
    for (source, expected) in [
        ("S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc", 1),
        ("S -> ε | AB\nAB -> BA\nA -> a\nB -> b", 1),
        ("S -> ABS | ε\nAB -> BA\nA -> a\nB -> b", 0),
        ("S -> aAb\naAb -> c", 0),
        ("base: a\na -> aa", 3),
    ] {
        assert_eq!(read(source).classify().unwrap().chomsky_type(), expected, "{source}");
    }
}
