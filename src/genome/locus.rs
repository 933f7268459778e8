//! What an annotation says of each copy of a gene, beside its family.

use crate::system::shared::SharedVec;
use crate::system::text::TextRef;

/// The words for one copy of a gene. Each is empty if the input did not give it.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locus<'a> {
    /// Its own id, such as a locus tag.
    pub id: &'a str,
    /// Its name as written, such as `dnaA`.
    pub name: &'a str,
    /// What it makes.
    pub product: &'a str,
}

/// Those of one genome. Clones share their text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loci {
    /// UTF-8, with a NUL after each word.
    text: SharedVec<u8>,
    /// For each gene, where its id, name and product start; or empty.
    starts: SharedVec<[u32; 3]>,
}

impl Loci {
    pub(crate) fn get(&self, index: usize) -> Locus<'_> {
        let [id, name, product] = self.texts(index).map(TextRef::as_str);
        Locus { id, name, product }
    }

    /// The id, name and product, in a form that can be lent to C.
    pub(crate) fn texts(&self, index: usize) -> [TextRef<'_>; 3] {
        let word = |start: u32| {
            let rest = &self.text[start as usize..];
            let end = memchr::memchr(0, rest).expect("each word ends in a NUL");
            TextRef::new(str::from_utf8(&rest[..=end]).expect("each word is UTF-8"))
        };
        self.starts.get(index).map_or([TextRef::new("\0"); 3], |starts| starts.map(word))
    }
}
