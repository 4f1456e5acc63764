//! The user's text stays text in every export.

use crate::support::generate::AWKWARD_TERMINALS;
use crate::support::*;
use gramtrace::{Format, Target};

fn export(source: &str, target: Target, format: Format) -> String {
    read(source).convert(&target.into()).unwrap().with_trace().render(format).unwrap()
}

fn awkward() -> String {
    let terminals = AWKWARD_TERMINALS.iter().chain(&["\\input{x}", "```", "</script>", "&amp;"]);
    terminals.map(|terminal| format!("S -> \"{}\" S | \"x\"\n", terminal.escape_default())).collect()
}

#[test]
fn latex_has_only_our_own_commands_and_balanced_groups() {
    for target in [Target::Cnf, Target::MinDfa, Target::Regex, Target::Prefix] {
        let latex = export(&awkward(), target, Format::Latex);
        assert!(!latex.contains("\\input") && !latex.contains(['%', '#', '~']));
        let unescaped = latex.replace("\\\\", "").replace("\\{", "").replace("\\}", "");
        assert_eq!(unescaped.matches('{').count(), unescaped.matches('}').count());
        assert!(
            latex.chars().all(|c| c.is_ascii() || "éàø’“”–".contains(c)),
            "{:?}",
            latex.chars().filter(|c| !c.is_ascii()).collect::<String>()
        );
    }
    assert!(
        export("S -> a$S | ε", Target::Cfg, Format::Latex)
            .contains("S  & \\to \\texttt{a{\\ttfamily\\symbol{36}}}S  \\mid \\varepsilon")
    );
}

#[test]
fn markdown_has_the_users_text_only_in_code() {
    let markdown = export(&awkward(), Target::Cnf, Format::Markdown);
    let (steps, result) = markdown.split_once("````text\n").unwrap();
    assert!(result.ends_with("\n````\n"));
    let mut outside = String::new();
    let mut rest = steps;
    while let Some(at) = rest.find('`') {
        outside += &rest[..at];
        let fence = "`".repeat(rest[at..].chars().take_while(|&c| c == '`').count());
        rest = rest[at + fence.len()..].split_once(&fence).unwrap().1;
    }
    assert!(!outside.contains(['<', '>', '[', '&', '_', '$', '😀']), "{outside}");
}

#[test]
fn dot_escapes_quotes_backslashes_and_entities() {
    let dot = export(
        "start: \"p\\\"]\"\naccept: q\n\"p\\\"]\" \"\\\\\" -> q\nq \"&lt;\" -> q",
        Target::Nfa,
        Format::Dot,
    );
    assert!(
        dot.contains(r#"n0 [label="p\"]"];"#)
            && dot.contains(r#"n0 -> n1 [label="\\""#)
            && dot.contains(r#"label="&amp;lt;""#),
        "{dot}"
    );
}

#[test]
fn a_format_that_cannot_hold_the_result_says_why() {
    for (source, target, format, says) in [
        ("a*", Target::Regex, Format::Dot, "has no graph"),
        ("a*", Target::Prefix, Format::Jff, "no prefix grammars"),
        ("Expr -> Expr + id | id", Target::Cfg, Format::Jff, "“id”"),
        ("a∅", Target::Regex, Format::Jff, "no sign for the empty language"),
        ("\\[a", Target::Regex, Format::Jff, "“[”: it has another meaning"),
        ("\\[a", Target::Nfa, Format::Jff, "“[”: it has another meaning"),
        ("a{30}", Target::StrictRightLinear, Format::Jff, "26 capitals"),
    ] {
        let conversion = read(source).convert(&target.into()).unwrap();
        assert!(conversion.render(format).unwrap_err().message.contains(says), "{says}");
    }
}
