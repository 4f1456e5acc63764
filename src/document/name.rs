//! Names with an index that is set lowered, such as `V[ab]`, `q12` and `T_a`.

use serde::Serialize;

/// The five parts spell the name, in this order.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct IndexedName<'a> {
    pub stem: &'a str,
    /// `[`, `_` or nothing.
    pub opening: &'a str,
    pub index: &'a str,
    /// `]` or nothing.
    pub closing: &'a str,
    pub primes: &'a str,
}

impl IndexedName<'_> {
    pub fn of(name: &str) -> Option<IndexedName<'_>> {
        let (unprimed, primes) = name.split_at(name.trim_end_matches('\'').len());
        if let Some((stem, index)) = unprimed.strip_suffix(']').and_then(|open| open.split_once('[')) {
            return (!stem.is_empty()).then_some(IndexedName {
                stem,
                opening: "[",
                index,
                closing: "]",
                primes,
            });
        }
        let (stem, rest) = unprimed.split_at(unprimed.find(|c: char| !c.is_alphabetic())?);
        let (opening, index) = rest.split_at(usize::from(rest.starts_with('_')));
        let fits = |c: char| c.is_ascii_digit() || !opening.is_empty() && c.is_alphabetic();
        (!stem.is_empty() && !index.is_empty() && index.chars().all(fits)).then_some(IndexedName {
            stem,
            opening,
            index,
            closing: "",
            primes,
        })
    }
}
