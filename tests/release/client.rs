//! A program written against the Rust API of commit 8079b99. It must compile and pass as it stands.

use gramtrace::{
    Classification, Combine, Comparison, Conversion, Diagnostic, Extent, Fix, Format, Kind, Link, Options,
    Place, Severity, Source, Target, Verdict, Words,
};
use serde_json::to_value;

#[test]
fn converting() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let source = Source::from_bytes(b"base: ab\na -> aab", Some(Kind::Prefix));
    assert_eq!((source.kind(), source.text()), (Kind::Prefix, "base: ab\na -> aab"));
    let conversion: Conversion = source.convert(&Options::default())?;
    assert_eq!(conversion.render(Format::Text)?, "S -> ab | aab V[a]\nV[a] -> b | ab V[a]\n");
    for &format in Format::ALL {
        assert!(conversion.render(format.name().parse()?)?.contains("aab"), "{format}");
    }
    let traced = conversion.with_trace();
    assert!(to_value(traced.json()?)?["stages"][1]["added"][2]["reason"].is_string());

    let mut options = Options::from(Target::Cfg);
    (options.via_dfa, options.trap, options.drop_empty_word) = (false, false, false);
    for (combine, rule) in [
        (Combine::Union("S -> b".into()), "S_0 -> S | S'"),
        (Combine::Concat("S -> b".into()), "S_0 -> S S'"),
        (Combine::Star, "S_0 -> S S_0 | ε"),
    ] {
        options.combine = Some(combine);
        assert!(Source::read("S -> a", None).convert(&options)?.render(Format::Text)?.starts_with(rule));
    }
    Ok(())
}

#[test]
fn asking() -> Result<(), Box<dyn std::error::Error>> {
    let source = Source::read("S -> aSb | ε", None);
    let words: Words = source.words(2)?;
    assert_eq!(words.list(), [vec![], vec!["a".to_owned(), "b".to_owned()]]);
    assert_eq!((words.extent(), words.to_string().as_str()), (Extent::Infinite, "ε\nab\n"));
    assert_eq!(to_value(&words)?["extent"], to_value(Extent::Infinite)?);
    // A list that comes back is whole.
    assert_eq!(Source::read("S -> aSA | b\nbA -> b", None).words(3).err().unwrap().limit, Some("work"));

    let verdict: Verdict = source.test("aabb")?;
    assert_eq!(verdict.is_member(), Some(true));
    assert!(verdict.to_string().contains("aaSbb") && to_value(&verdict)?["verdict"] == "in");

    let comparison: Comparison = source.compare(&Source::read("a*b*", None), Some(4))?;
    assert_eq!((comparison.difference(), comparison.is_equal()), (Some(&["a".to_owned()][..]), false));
    assert!(comparison.to_string().contains("differ") && to_value(&comparison)?["onlyIn"] == "second");

    let classes: Classification = source.classify()?;
    assert_eq!(classes.chomsky_type(), 2_u8);
    assert!(classes.to_string().contains("linear: yes") && to_value(&classes)?["type"] == 2);
    Ok(())
}

#[test]
fn diagnostics() {
    let source = Source::read("S -> aA\nA b", None);
    let error: Diagnostic = source.convert(&Target::Cnf.into()).err().unwrap();
    assert!(source.diagnostics().contains(&error));
    let Diagnostic { severity, message, span, fix, limit, .. } = error.clone();
    let (Place { start, end, line, column, .. }, fix): (Place, Box<Fix>) = (span.unwrap(), fix.unwrap());
    assert_eq!((severity, limit), (Severity::Error, None::<&'static str>));
    assert_eq!([start, end, line, column], [8_u32, 11, 2, 1]);
    assert!(!fix.label.is_empty() && fix.start <= fix.end && fix.text.contains("->"));
    assert_eq!(error.to_string(), format!("2:1: error: {message}"));
    assert_eq!(to_value(&error).unwrap()["span"]["line"], 2);
}

#[test]
fn names_and_links() -> Result<(), Diagnostic> {
    assert_eq!(
        (Target::ALL[0], Target::ALL[15], Kind::ALL[3]),
        (Target::RightLinear, Target::Gnf, Kind::Automaton)
    );
    assert_eq!(("min-dfa".parse::<Target>()?, Target::MinDfa.name()), (Target::MinDfa, "min-dfa"));
    assert!("no such kind".parse::<Kind>().is_err() && to_value(Kind::Regex).unwrap() == "regex");
    let link = Link::new("a*", Some(Kind::Regex), &Target::Dfa.into());
    assert_eq!(Link::decode(&link.encode()?)?, link.clone());
    assert_eq!(["src", "to", "from"].map(|name| link.field(name)), [Some("a*"), Some("dfa"), Some("regex")]);
    Ok(())
}
