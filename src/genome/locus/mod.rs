//! What an annotation says of each copy of a gene, beside its family.

pub(super) mod lender;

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
    fn bytes(&self) -> usize {
        self.id.len() + self.name.len() + self.product.len() + 3
    }
}

/// Those of one genome's first genes; any later gene has no words. Clones share their text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loci {
    /// Each gene's id, name and product: UTF-8, with a NUL after each word. In place of a name and
    /// a product there may be [`BORROWED`], and in four bytes where they are in `borrowed`.
    text: SharedVec<u8>,
    /// Where each gene's words start.
    starts: SharedVec<u32>,
    /// The text of another genome.
    borrowed: SharedVec<u8>,
}

/// UTF-8 has no such byte.
const BORROWED: u8 = 0xff;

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
            if let [BORROWED, a, b, c, d, ..] = *rest {
                rest = &self.borrowed[u32::from_le_bytes([a, b, c, d]) as usize..];
            }
            let word;
            (word, rest) = rest.split_at(word_len(rest)?);
            Some(TextRef::new(str::from_utf8(word).expect("each word is UTF-8")))
        })
    }

    /// With words, which hold no NUL, for each gene. Room is made for `bytes` of them in all.
    pub(crate) fn of<'a>(
        each: impl ExactSizeIterator<Item = Locus<'a>>,
        bytes: usize,
    ) -> Result<Self> {
        let mut loci = Self::default();
        let (text, starts) = (loci.text.to_mut()?, loci.starts.to_mut()?);
        starts.try_reserve_exact(each.len())?;
        text.try_reserve_exact(bytes + 3 * each.len())?;
        for locus in each {
            append(text, starts, locus)?;
        }
        Ok(loci)
    }

    /// Gives words, which hold no NUL, to the genes from `first` on. None of those has any yet.
    /// If the text has to move, its old buffer goes to `outgrown`.
    pub(super) fn extend<'a>(
        &mut self,
        first: usize,
        each: impl Iterator<Item = Locus<'a>> + Clone,
        outgrown: &mut Vec<SharedVec<u8>>,
    ) -> Result<()> {
        if each.clone().all(|locus| locus == Locus::default()) {
            return Ok(());
        }
        let mut each = (self.starts.len()..first).map(|_| Locus::default()).chain(each);
        self.text.reserve_keeping(each.clone().map(|locus| locus.bytes()).sum(), outgrown)?;
        let (text, starts) = (self.text.to_mut()?, self.starts.to_mut()?);
        each.try_for_each(|locus| append(text, starts, locus))
    }

    /// [`extend`](Self::extend) for one gene of a genome that is in no set yet.
    pub(crate) fn push(&mut self, index: usize, locus: Locus<'_>) -> Result<()> {
        self.extend(index, std::iter::once(locus), &mut Vec::new())
    }

    /// Forgets the words of all but the first `genes`. It cannot fail after an `extend`.
    pub(crate) fn truncate(&mut self, genes: usize) -> Result<()> {
        if let Some(&start) = self.starts.get(genes) {
            let (text, starts) = (self.text.to_mut()?, self.starts.to_mut()?);
            text.truncate(start as usize);
            starts.truncate(genes);
        }
        Ok(())
    }
}

/// That of the first word, with its NUL.
fn word_len(text: &[u8]) -> Option<usize> {
    memchr::memchr(0, text).map(|end| end + 1)
}

#[inline(always)]
fn append(text: &mut Vec<u8>, starts: &mut Vec<u32>, locus: Locus<'_>) -> Result<()> {
    let start = u32::try_from(text.len())
        .map_err(|_| error!(TooLarge, "a genome's ids and products pass 4 GiB"))?;
    starts.try_reserve(1)?;
    text.try_reserve(locus.bytes())?;
    starts.push(start);
    for word in [locus.id, locus.name, locus.product] {
        text.extend_from_slice(word.as_bytes());
        text.push(0);
    }
    Ok(())
}
