//! Encodings, JFLAP files and Grammophone links.

use crate::support::generate::{automaton, context_free_grammar, regex, write_automaton, write_grammar};
use crate::support::*;
use gramtrace::{Format, Severity, Source, Target};
use proptest::prelude::*;

#[test]
fn every_sample_reads_the_same_in_every_encoding_and_line_end() {
    for case in cases("tests/cases/languages.json").iter().chain(&cases("tests/cases/prefix.json")) {
        for line_end in ["\n", "\r\n", "\r"] {
            let own = text(&case["input"]).replace("\r\n", "\n").replace('\n', line_end);
            let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
                format!("{mark}{own}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
            };
            let files = [
                own.clone().into_bytes(),
                format!("\u{feff}{own}").into_bytes(),
                utf16("\u{feff}", u16::to_le_bytes),
                utf16("\u{feff}", u16::to_be_bytes),
                utf16("", u16::to_le_bytes),
                utf16("", u16::to_be_bytes),
            ];
            for bytes in files {
                assert_eq!(
                    listed(&Source::from_bytes(&bytes, None), number(&case["max_length"])),
                    strings(&case["words"]),
                    "{}",
                    case["name"]
                );
            }
        }
    }
}

#[test]
fn windows_1252_is_read_with_a_warning() {
    let source = Source::from_bytes(b"S \x96> \xe9S | \x93\x80\x94\r\n", None);
    assert_eq!(listed(&source, 2), ["€", "é€"]);
    assert!(messages(&source, Severity::Warning)[0].contains("Windows-1252"));
}

#[test]
fn what_is_not_text_is_refused() {
    for bytes in [
        &b"PK\x03\x04\x14\x00\x06\x00\x08\x08\x21\x30\x40\x50\x60\x70\x71\x72\x73\x74\x75\x76\x77\x78"[..],
        b"\xff\xfeS\x00 ",
        b"\xff\xfe\x00\xd8",
    ] {
        assert!(Source::from_bytes(bytes, None).words(1).err().unwrap().message.contains("file"));
    }
}

fn jflap(kind: &str, body: &str) -> Source {
    Source::read(
        &format!(
            "<?xml version=\"1.0\"?><!--Created with JFLAP.--><structure>&#13;\n<type>{kind}</type>{body}</structure>"
        ),
        None,
    )
}

#[test]
fn jflap_files_become_editable_text() {
    let production = |left, right| format!("<production><left>{left}</left>{right}</production>");
    let grammar = [
        production("T", "<right>eT&lt;</right>"),
        production("T", "<right/>"),
        production("S", "<right>e</right>"),
    ]
    .concat();
    assert_eq!(jflap("grammar", &grammar).text(), "T -> \"e\" T \"<\" | ε\nS -> \"e\"\n");

    let old_style = "<state id=\"0\"><initial/></state><state id=\"1\"><final/></state>\
        <transition><from>0</from><to>1</to><read>a,b</read></transition><transition><from>1</from><to>1</to><read/></transition>";
    let source = jflap("fa", old_style);
    assert_eq!(listed(&source, 3), ["a,b"]);
    assert!(messages(&source, Severity::Warning)[0].contains("read as a string of 3 symbols"));

    assert_eq!(jflap("re", "<expression>(a+!)b*+λø</expression>").text(), "(a|ε)b*|ε∅\n");
}

#[test]
fn other_jflap_types_and_broken_files_are_refused_by_name() {
    for kind in ["pda", "turing", "mealy", "lsystem"] {
        assert!(messages(&jflap(kind, ""), Severity::Error)[0].contains(&format!("the type “{kind}”")));
    }
    let cut = Source::read("<?xml version=\"1.0\"?>\n<structure>\n<type>fa</ty", None);
    assert_eq!(cut.diagnostics()[0].span.unwrap().line, 3);
}

#[test]
fn the_example_files_of_jflap_have_their_words() {
    let folder = path("../shared/cases/jflap");
    if !folder.exists() {
        return println!("skipped: JFLAP's example files are not beside the project");
    }
    for case in cases("../shared/cases/jflap/expected.json") {
        let source = Source::from_bytes(&std::fs::read(folder.join(text(&case["file"]))).unwrap(), None);
        match case["words"].is_null() {
            true => assert!(source.classify().unwrap().chomsky_type() < 2, "{}", case["file"]),
            false => assert_eq!(
                listed(&source, number(&case["max_length"])),
                strings(&case["words"]),
                "{}",
                case["file"]
            ),
        }
    }
}

#[test]
fn our_own_jflap_files_read_back() {
    let source = prop_oneof![
        (
            context_free_grammar().prop_map(|own| write_grammar(&own)),
            prop_oneof![Just(Target::Cfg), Just(Target::NoEpsilon)]
        ),
        (
            generate::disguised(generate::linear_grammar()).prop_map(|own| write_grammar(&own)),
            proptest::sample::select(vec![Target::Cfg, Target::Nfa, Target::Regex])
        ),
        (automaton().prop_map(|own| write_automaton(&own)), Just(Target::Nfa)),
        (regex(), Just(Target::Regex)),
    ];
    for_all(1000, source, |(source, target)| {
        match read(&source).convert(&target.into()).unwrap().render(Format::Jff) {
            Ok(file) => assert_eq!(
                read(&file).words(4).unwrap().list(),
                read(&source).words(4).unwrap().list(),
                "{file}"
            ),
            Err(error) => assert!(
                error.message.starts_with("JFLAP cannot hold the terminal") && source.contains('"')
                    || error.message.contains("empty language")
                        && read(&source).words(0).unwrap().extent() == gramtrace::Extent::Empty,
                "{error}"
            ),
        }
    });
}

#[test]
fn a_grammophone_link_opens() {
    let source = read("https://example.org/grammophone/?s=UyAtPiBhIFMgYiB8IC4KUyAtPiBpZCAuCg%3D%3D");
    assert_eq!(listed(&source, 3), ["ε", "id", "ab", "aidb"]);
    assert!(
        messages(&Source::read("https://example.org/?s=U", None), Severity::Error)[0]
            .contains("Grammophone link")
    );
}
