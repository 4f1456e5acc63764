//! The functions of the npm package. `www/package/index.d.ts` has their types.

use super::fields::{Fields, plain};
use crate::api::{Answer, all_diagnostics};
use crate::model::Budget;
use crate::render::json::Document;
use crate::{Source, Verdict};
use wasm_bindgen::JsValue;

fn read(text: &str, options: &Fields) -> Source {
    options.kind().map_or_else(|error| Source::failed(text, error), |kind| Source::read(text, kind))
}

pub fn convert(source: &str, options: JsValue) -> JsValue {
    let options = Fields(options);
    let source = read(source, &options);
    let document =
        options.options().and_then(|own| Ok(plain(&source.convert(&own)?.document(options.flag("trace"))?)));
    document.unwrap_or_else(|error| plain(&Document::failed(all_diagnostics(&[&source], Some(&error)))))
}

pub fn words(source: &str, options: JsValue) -> JsValue {
    let options = Fields(options);
    let source = read(source, &options);
    plain(&Answer::new(&[&source], &source.words(options.count("maxLength").unwrap_or_default())))
}

pub fn test(source: &str, word: &str, options: JsValue) -> JsValue {
    let options = Fields(options);
    let (source, skipped) =
        (read(source, &options), options.text("fromStep").and_then(|digits| digits.parse().ok()));
    let verdict = source
        .language()
        .and_then(|language| Verdict::of_text(language, word, skipped.unwrap_or(0), Budget::default()));
    plain(&Answer::new(&[&source], &verdict))
}

pub fn compare(first: &str, second: &str, options: JsValue) -> JsValue {
    let (first, second) = (Source::read(first, None), Source::read(second, None));
    plain(&Answer::new(&[&first, &second], &first.compare(&second, Fields(options).count("maxLength"))))
}

pub fn classify(source: &str, options: JsValue) -> JsValue {
    let source = read(source, &Fields(options));
    plain(&Answer::new(&[&source], &source.classify()))
}
