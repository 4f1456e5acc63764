//! Answers the page's requests, and keeps the last source and conversion for the next one.

use super::fields::{Fields, plain};
use super::rows::{self, Listing, Selection};
use super::stage_views::{self, Outline};
use super::{answers, check, editor};
use crate::api::Language;
use crate::{Conversion, Diagnostic, Kind, Link, Options, Source, Target};
use js_sys::{JSON, Uint8Array};
use serde::Serialize;
use std::sync::Arc;
use wasm_bindgen::{JsValue, UnwrapThrowExt};

/// The last value that was made, and what it was made from.
struct Last<K, V>(Option<(K, V)>);

impl<K, V> Default for Last<K, V> {
    fn default() -> Last<K, V> {
        Last(None)
    }
}

impl<K: PartialEq, V> Last<K, V> {
    fn get(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        // The old value goes first, so that two large ones never share the memory.
        self.0.take_if(|last| last.0 != key);
        &mut self
            .0
            .get_or_insert_with(|| {
                let value = make(&key);
                (key, value)
            })
            .1
    }
}

#[derive(Default)]
pub struct Session(Last<(String, Option<Kind>), Work>);

struct Work {
    source: Source,
    converted: Last<Options, Result<Converted, Diagnostic>>,
    /// The language after the options that change it.
    changed: Last<Options, Result<Arc<Language>, Diagnostic>>,
}

struct Converted {
    conversion: Conversion,
    entries: Last<Selection, Vec<rows::Entry>>,
}

#[derive(Serialize)]
struct View<'a> {
    source: editor::Read<'a>,
    error: Option<Diagnostic>,
    notes: Vec<Diagnostic>,
    stages: Vec<Outline>,
    listing: Option<Listing>,
}

impl Session {
    pub fn answer(&mut self, request: &Fields) -> Result<JsValue, Diagnostic> {
        let text = |name| request.text(name).unwrap_or_default();
        let operation = text("op");
        match operation.as_str() {
            "encode" => {
                let field =
                    |pair: &Fields| (pair.text("0").unwrap_or_default(), pair.text("1").unwrap_or_default());
                Ok(Link { fields: request.list("fields").iter().map(field).collect() }.encode()?.into())
            }
            "decode" => Ok(plain(&Link::decode(&text("fragment"))?.fields)),
            "file" => editor::open_file(&Uint8Array::new(&request.get("bytes").0).to_vec()),
            "read" => Ok(plain(&editor::Read::of(&Source::read(&text("source"), None)))),
            _ => {
                let read = |(text, kind): &(String, _)| Work {
                    source: Source::read(text, *kind),
                    converted: Last(None),
                    changed: Last(None),
                };
                self.0.get((text("source"), request.kind()?), read).answer(
                    &operation,
                    request,
                    request.options()?,
                )
            }
        }
    }
}

impl Work {
    fn converted(&mut self, options: Options) -> Result<&mut Converted, Diagnostic> {
        let convert = |options: &Options| {
            self.source.convert(options).map(|conversion| Converted { conversion, entries: Last(None) })
        };
        self.converted.get(options, convert).as_mut().map_err(|error| error.clone())
    }

    fn language(&mut self, options: &Options) -> Result<Arc<Language>, Diagnostic> {
        if options.to.is_regular() || !options.drop_empty_word && options.combine.is_none() {
            return self.source.language().cloned();
        }
        let change = |options: &Options| {
            self.source.convert(options).map(|own| Arc::new(Language::new(own.pipeline, own.lines)))
        };
        self.changed.get(Options { to: Target::Cfg, ..options.clone() }, change).clone()
    }

    fn answer(&mut self, operation: &str, request: &Fields, options: Options) -> Result<JsValue, Diagnostic> {
        match operation {
            "view" => {
                let shown = self.converted(options).map(|own| {
                    (
                        own.conversion.notes.clone(),
                        stage_views::outlines(&own.conversion),
                        own.listing(request),
                    )
                });
                let mut view = View {
                    source: editor::Read::of(&self.source),
                    error: None,
                    notes: Vec::new(),
                    stages: Vec::new(),
                    listing: None,
                };
                match shown {
                    Ok((notes, stages, listing)) => {
                        (view.notes, view.stages, view.listing) = (notes, stages, Some(listing))
                    }
                    Err(error) => view.error = Some(error),
                }
                Ok(plain(&view))
            }
            "words" => answers::words(&*self.language(&options)?),
            "tests" => Ok(answers::tests(&*self.language(&options)?, &request.list("tests"))),
            "check" => {
                let attempt = request.text("attempt").unwrap_or_default();
                Ok(check::check(
                    &attempt,
                    self.language(&options),
                    request.flag("needsForm").then_some(options.to),
                ))
            }
            _ => self.converted(options)?.answer(operation, request),
        }
    }
}

impl Converted {
    fn listing(&mut self, request: &Fields) -> Listing {
        let selection = Selection::of(&self.conversion, request);
        let entries = self.entries.get(selection, |selection| rows::entries(&self.conversion, *selection));
        rows::listing(&self.conversion, entries, request)
    }

    fn answer(&mut self, operation: &str, request: &Fields) -> Result<JsValue, Diagnostic> {
        let conversion = &self.conversion;
        let stage = Selection::of(conversion, request).stage;
        match operation {
            "rows" => Ok(plain(&self.listing(request))),
            "point" => Ok(stage_views::point(conversion, &request.list("ids"))),
            "table" => Ok(stage_views::table(conversion, stage, request.count("first").unwrap_or(0))),
            "diagram" => Ok(stage_views::diagram(conversion, stage, request.text("view").as_deref())?.into()),
            _ => export(conversion, request),
        }
    }
}

fn export(conversion: &Conversion, request: &Fields) -> Result<JsValue, Diagnostic> {
    let with_steps = request.flag("trace");
    Ok(match request.text("format").unwrap_or_default().as_str() {
        "json" => JSON::stringify(&plain(&conversion.document(with_steps)?)).unwrap_throw().into(),
        "dot" => conversion.write_dot(request.text("view").as_deref())?.into(),
        format => conversion.write(format.parse()?, with_steps)?.into(),
    })
}
