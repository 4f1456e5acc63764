//! The words of a language, shortest first, for as long as the work allows.

use super::{Analyzer, Extent, Word};
use crate::model::{Budget, Limit};

/// Why a list ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The language has no more words.
    Exhausted,
    /// It has the length or the number that was asked for.
    Reached,
    /// It is whole below this length. Longer words in it are those that a search happened to meet.
    Interrupted { length: usize, limit: Limit },
}

pub struct Enumeration {
    pub words: Vec<Word>,
    pub extent: Extent,
    pub ending: Ending,
}

impl Analyzer {
    /// The first `most` words of at most `max_length` symbols.
    pub fn enumerate(
        &self,
        max_length: usize,
        most: usize,
        mut budget: Budget,
    ) -> Result<Enumeration, Limit> {
        let (_, mut lister) = self.lister(&mut budget)?;
        let (mut words, mut ending) = (Vec::new(), Ending::Reached);
        for length in 0..=max_length {
            // One more than is wanted, to learn whether there are more.
            let next = lister
                .next_length(most + 1 - words.len(), &mut budget)
                .and_then(|more| more.map(|more| Limit::WordLength.check(length).map(|()| more)).transpose());
            match next {
                Ok(Some(more)) => words.extend(more),
                Ok(None) => ending = Ending::Exhausted,
                Err(limit) => {
                    words.extend(lister.met().into_iter().filter(|word| word.len() <= max_length));
                    ending = Ending::Interrupted { length, limit };
                }
            }
            if words.len() > most || ending != Ending::Reached {
                break;
            }
        }
        words.truncate(most);
        Ok(Enumeration { words, extent: lister.extent(), ending })
    }
}
