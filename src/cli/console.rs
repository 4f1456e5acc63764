//! Reading files, and writing results and diagnostics.

use crate::explain::reading;
use crate::model::Limit;
use crate::model::spelling::ends_line;
use crate::{Diagnostic, Kind, Source};
use serde::Serialize;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

/// Of a longer line, only the part around the mistake is shown.
const EXCERPT_WIDTH: usize = 100;

pub struct Opened {
    name: String,
    pub source: Source,
}

impl Opened {
    /// Reads the file, and reports how it was understood.
    pub fn new(path: &Path, kind: Option<Kind>) -> Opened {
        let is_standard_input = path == Path::new("-");
        let reader: io::Result<Box<dyn Read>> = if is_standard_input {
            Ok(Box::new(io::stdin()))
        } else {
            File::open(path).map(|file| Box::new(file) as _)
        };
        let mut bytes = Vec::new();
        // UTF-16 takes two bytes for one, and anything longer is refused unread.
        let source = match reader
            .and_then(|reader| reader.take(2 * Limit::SourceSize.value() as u64 + 8).read_to_end(&mut bytes))
        {
            Ok(_) => Source::from_bytes(&bytes, kind),
            Err(error) => Source::failed("", Diagnostic::error(format!("The file cannot be read: {error}."))),
        };
        let opened = Opened {
            name: if is_standard_input { "<stdin>".into() } else { path.display().to_string() },
            source,
        };
        let reading = reading::summary(&opened.source).map(|summary| Diagnostic::note(summary.plain()));
        reading.iter().chain(opened.source.diagnostics()).for_each(|diagnostic| opened.report(diagnostic));
        opened
    }

    pub fn report(&self, diagnostic: &Diagnostic) {
        let mut text =
            format!("{}:{}{diagnostic}\n", self.name, if diagnostic.span.is_some() { "" } else { " " });
        if let Some(place) = diagnostic.span {
            let skipped = (place.column as usize - 1).min(EXCERPT_WIDTH / 2);
            let units =
                self.source.text().encode_utf16().skip(place.start as usize - skipped).take(EXCERPT_WIDTH);
            let excerpt = String::from_utf16_lossy(&units.collect::<Vec<_>>());
            let line = excerpt.split(ends_line).next().unwrap_or_default().replace(char::is_control, " ");
            let marked =
                ((place.end - place.start) as usize).min(line.chars().count().saturating_sub(skipped)).max(1);
            text += &format!("    {line}\n    {}{}\n", " ".repeat(skipped), "^".repeat(marked));
        }
        // Nobody is left to tell if standard error is closed.
        let _ = io::stderr().write_all(text.as_bytes());
    }
}

fn print(write: impl FnOnce(&mut BufWriter<io::StdoutLock>) -> io::Result<()>) -> Result<(), Diagnostic> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        // A reader such as `head` has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(format!("The output cannot be written: {error}.")))
        }
        _ => Ok(()),
    }
}

pub fn print_text(text: &impl std::fmt::Display) -> Result<(), Diagnostic> {
    print(|out| write!(out, "{text}"))
}

pub fn print_json(value: &impl Serialize) -> Result<(), Diagnostic> {
    print(|out| {
        serde_json::to_writer(&mut *out, value)?;
        out.write_all(b"\n")
    })
}
