//! The command line. It is no part of the library's API.

mod arguments;
mod console;

use crate::api::{Answer, all_diagnostics};
use crate::model::Budget;
use crate::render::json::Document;
use crate::{Combine, Diagnostic, Link, Options, Source, Verdict};
use arguments::{Arguments, Command, Input, Route, Style};
use clap::Parser;
use console::{Opened, print_json, print_text};
use serde::Serialize;
use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

const YES: u8 = 0;
const NO: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT: u8 = 3;

/// Mail programs break or cut longer links.
const LONGEST_SAFE_LINK: usize = 2000;

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let open = |input: &Input| Opened::new(&input.file, input.from);
    let (files, outcome) = match Arguments::parse().command {
        Command::Convert { input, route, format, trace } => {
            let file = open(&input);
            let outcome = convert(&file, &route, &format, trace);
            if let (Err(error), "json") = (&outcome, format.as_str()) {
                let _ = print_json(&Document::failed(all_diagnostics(&[&file.source], Some(error))));
            }
            (vec![file], outcome)
        }
        Command::Words { input, max_length, style } => {
            let file = open(&input);
            let words = file.source.words(max_length);
            if words.as_ref().is_ok_and(|words| words.list().is_empty()) {
                file.report(&Diagnostic::note(format!(
                    "The language has no word of length {max_length} or less."
                )));
            }
            let outcome = answer(&[&file.source], &style, words, |_| YES);
            (vec![file], outcome)
        }
        Command::Test { input, word, from_step, style } => {
            let file = open(&input);
            let verdict = file
                .source
                .language()
                .and_then(|language| Verdict::of_text(language, &word, from_step, Budget::default()));
            let outcome = answer(&[&file.source], &style, verdict, |verdict| {
                verdict.is_member().map_or(LIMIT, |is_in| if is_in { YES } else { NO })
            });
            (vec![file], outcome)
        }
        Command::Compare { first, second, max_length, style } => {
            let files = vec![Opened::new(&first, None), Opened::new(&second, None)];
            let (first, second) = (&files[0].source, &files[1].source);
            let outcome = answer(&[first, second], &style, first.compare(second, max_length), |found| {
                if found.difference().is_some() { NO } else { YES }
            });
            (files, outcome)
        }
        Command::Classify { input, style } => {
            let file = open(&input);
            let outcome = answer(&[&file.source], &style, file.source.classify(), |_| YES);
            (vec![file], outcome)
        }
        Command::Link { input, base, route } => {
            let file = open(&input);
            let outcome = link(&file, &input, &base, &route);
            (vec![file], outcome)
        }
    };
    ExitCode::from(outcome.unwrap_or_else(|error| {
        if files.iter().all(|file| !file.source.diagnostics().contains(&error)) {
            files[0].report(&error);
        }
        if error.limit.is_some() { LIMIT } else { BAD_INPUT }
    }))
}

/// The text of a source. It may have mistakes, but it must have been readable.
fn text_of(source: &Source) -> Result<String, Diagnostic> {
    match source.language() {
        Err(error) if source.text().is_empty() => Err(error),
        _ => Ok(source.text().replace("\r\n", "\n").replace('\r', "\n")),
    }
}

fn options(route: &Route) -> Result<Options, Diagnostic> {
    let second = |path: &Path| text_of(&Opened::new(path, None).source);
    let combine = match (&route.union, &route.concat) {
        (Some(path), _) => Some(Combine::Union(second(path)?)),
        (_, Some(path)) => Some(Combine::Concat(second(path)?)),
        _ => route.star.then_some(Combine::Star),
    };
    Ok(Options {
        to: route.to,
        via_dfa: route.via_dfa,
        trap: route.trap,
        drop_empty_word: route.drop_empty_word,
        combine,
    })
}

fn convert(file: &Opened, route: &Route, format: &str, trace: bool) -> Result<u8, Diagnostic> {
    let conversion = file.source.convert(&options(route)?)?;
    conversion.notes.iter().for_each(|note| file.report(note));
    match format {
        "json" => print_json(&conversion.document(trace)?)?,
        _ => print_text(&conversion.write(format.parse()?, trace)?)?,
    }
    Ok(YES)
}

fn answer<T: Display + Serialize>(
    sources: &[&Source],
    style: &Style,
    result: Result<T, Diagnostic>,
    code: fn(&T) -> u8,
) -> Result<u8, Diagnostic> {
    match &result {
        _ if style.format == "json" => print_json(&Answer::new(sources, &result))?,
        Ok(answer) => print_text(&answer.to_string())?,
        Err(_) => {}
    }
    result.map(|answer| code(&answer))
}

fn link(file: &Opened, input: &Input, base: &str, route: &Route) -> Result<u8, Diagnostic> {
    let fragment = Link::new(&text_of(&file.source)?, input.from, &options(route)?).encode()?;
    let address = format!("{}#{fragment}", base.split('#').next().unwrap_or_default());
    if address.len() > LONGEST_SAFE_LINK {
        file.report(&Diagnostic::warning(format!(
            "This link has {} characters, and mail programs may cut one of more than {LONGEST_SAFE_LINK}.",
            address.len()
        )));
    }
    print_text(&(address + "\n")).map(|()| YES)
}
