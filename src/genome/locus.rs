//! What an annotation says of each copy of a gene, beside its family.

use crate::error::{Result, error};
use crate::system::shared::SharedVec;
use crate::system::text::TextRef;

/// The words for one copy of a gene. Each is empty if the input did not give it.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Locus<'a> {
    /// Its own id, such as a locus tag.
    pub id: &'a str,
    /// Its name as written, such as `dnaA`.
    pub name: &'a str,
    /// What it makes.
    pub product: &'a str,
}

impl Locus<'_> {
    /// What it takes in [`Loci`].
    pub(crate) fn bytes(&self) -> usize {
        self.id.len() + self.name.len() + self.product.len() + 3
    }
}

/// Those of one genome's first genes; any later gene has no words. Clones share their text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loci {
    /// Each gene's id, name and product: UTF-8, with a NUL after each word.
    text: SharedVec<u8>,
    /// Where each gene's words start.
    starts: SharedVec<u32>,
}

impl Loci {
    /// Whether no gene has a word.
    pub(crate) fn is_empty(&self) -> bool {
        self.text.len() == 3 * self.starts.len()
    }

    pub(crate) fn get(&self, index: usize) -> Locus<'_> {
        let [id, name, product] = self.texts(index).map(TextRef::as_str);
        Locus { id, name, product }
    }

    /// The id, name and product, in a form that can be lent to C.
    pub(crate) fn texts(&self, index: usize) -> [TextRef<'_>; 3] {
        let mut words = self.words(index);
        [(); 3].map(|()| words.next().expect("a gene has three words"))
    }

    pub(crate) fn id(&self, index: usize) -> &str {
        self.words(index).next().map_or("", TextRef::as_str)
    }

    /// Those from a gene's id on.
    fn words(&self, index: usize) -> impl Iterator<Item = TextRef<'_>> {
        let mut rest =
            self.starts.get(index).map_or(&[0; 3][..], |&start| &self.text[start as usize..]);
        std::iter::from_fn(move || {
            let word;
            (word, rest) = rest.split_at(memchr::memchr(0, rest)? + 1);
            Some(TextRef::new(str::from_utf8(word).expect("each word is UTF-8")))
        })
    }

    /// Makes room for exactly this many more genes, and this sum of [`Locus::bytes`].
    pub(crate) fn reserve(&mut self, genes: usize, bytes: usize) -> Result<()> {
        self.starts.to_mut()?.try_reserve_exact(genes)?;
        Ok(self.text.to_mut()?.try_reserve_exact(bytes)?)
    }

    /// Gives words, which hold no NUL, to the gene at `index`. No gene from there on has any yet.
    pub(crate) fn push(&mut self, index: usize, locus: Locus<'_>) -> Result<()> {
        let (text, starts) = (self.text.to_mut()?, self.starts.to_mut()?);
        while starts.len() <= index {
            let words = if starts.len() == index { locus } else { Locus::default() };
            let start = u32::try_from(text.len())
                .map_err(|_| error!(TooLarge, "a genome's ids and products pass 4 GiB"))?;
            starts.try_reserve(1)?;
            text.try_reserve(words.bytes())?;
            starts.push(start);
            for word in [words.id, words.name, words.product] {
                text.extend_from_slice(word.as_bytes());
                text.push(0);
            }
        }
        Ok(())
    }

    /// Forgets the words of all but the first `genes`. It cannot fail after a `push`.
    pub(crate) fn truncate(&mut self, genes: usize) -> Result<()> {
        if let Some(&start) = self.starts.get(genes) {
            let (text, starts) = (self.text.to_mut()?, self.starts.to_mut()?);
            text.truncate(start as usize);
            starts.truncate(genes);
        }
        Ok(())
    }
}
