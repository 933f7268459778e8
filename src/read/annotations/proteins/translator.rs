//! Keeps a file's CDSs, and translates those of each record when its sequence has gone by.

use super::cds::Cds;
use super::genetic_code::{Base, GeneticCode, USUAL_CODE};
use crate::error::Result;
use crate::read::annotations::collect::Record;
use crate::system::memory::TryGrow;

/// Tried where the usual code breaks many genes. Prokka names no code, not even for Mycoplasma (4); some gut
/// phages have 15, and ciliates 6.
const OTHER_CODES: [u8; 3] = [4, 15, 6];

/// Fewer genes with stops inside may be pseudogenes, and are no evidence of another code.
const LEAST_BROKEN_GENES: usize = 5;

/// A CDS's place in a [`Translator`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct CdsNumber(std::num::NonZeroU32);

#[derive(Default)]
pub(crate) struct Translator {
    list: Vec<Cds>,
    /// By record: the CDSs that its next sequence is for.
    waiting: Vec<Vec<CdsNumber>>,
    /// The record whose sequence is going by, if any CDS waits for it.
    record: Option<u32>,
    bases: Vec<Base>,
    /// One of [`OTHER_CODES`], once a record has shown it.
    pub(super) guessed_code: Option<u8>,
}

impl std::ops::Index<CdsNumber> for Translator {
    type Output = Cds;

    fn index(&self, number: CdsNumber) -> &Cds {
        &self.list[number.0.get() as usize - 1]
    }
}

impl std::ops::IndexMut<CdsNumber> for Translator {
    fn index_mut(&mut self, number: CdsNumber) -> &mut Cds {
        &mut self.list[number.0.get() as usize - 1]
    }
}

impl Translator {
    /// There is at most one for each feature, so the numbers fit.
    pub(crate) fn add(&mut self, cds: Cds) -> Result<CdsNumber> {
        self.list.try_push(cds)?;
        let number =
            CdsNumber((self.list.len() as u32).try_into().expect("it has just been added"));
        self.await_sequence(number).map(|()| number)
    }

    /// Of two CDSs of one gene, the one with the longer protein.
    pub(crate) fn longer(
        &self,
        one: Option<CdsNumber>,
        other: Option<CdsNumber>,
    ) -> Option<CdsNumber> {
        match one.zip(other) {
            Some((one, other)) => {
                Some(if self[other].rank() > self[one].rank() { other } else { one })
            }
            None => one.or(other),
        }
    }

    fn await_sequence(&mut self, number: CdsNumber) -> Result<()> {
        let record = self[number].record as usize;
        while self.waiting.len() <= record {
            self.waiting.try_push(Vec::new())?;
        }
        self.waiting[record].try_push(number)
    }

    /// The sequences that follow are for these CDSs alone.
    pub(super) fn await_only(
        &mut self,
        mut numbers: impl Iterator<Item = CdsNumber>,
    ) -> Result<()> {
        self.waiting.clear();
        numbers.try_for_each(|number| self.await_sequence(number))
    }

    /// Ends the sequence before, and starts that of a record, or of none.
    pub(crate) fn start_sequence(&mut self, record: Option<u32>, records: &[Record]) -> Result<()> {
        if let Some(ended) = self.record.take().filter(|_| !self.bases.is_empty()) {
            let mut numbers = std::mem::take(&mut self.waiting[ended as usize]);
            numbers.retain(|&number| self[number].awaits_sequence());
            self.translate_record(&numbers, &records[ended as usize])?;
        }
        self.bases.clear();
        self.record = record.filter(|&record| {
            let mut waiting = self.waiting.get(record as usize).into_iter().flatten();
            waiting.any(|&number| self[number].awaits_sequence())
        });
        Ok(())
    }

    /// Takes more of the sequence, with any white space and numbers between its bases.
    #[inline]
    pub(crate) fn feed(&mut self, text: &str) -> Result<()> {
        if self.record.is_some() {
            self.bases.try_reserve(text.len())?;
            let is_base = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'-';
            self.bases.extend(text.bytes().filter(is_base).map(Base::of));
        }
        Ok(())
    }

    fn translate_record(&mut self, numbers: &[CdsNumber], record: &Record) -> Result<()> {
        let broken = self.translate(numbers, record, USUAL_CODE)?;
        let are_many = broken >= LEAST_BROKEN_GENES && 4 * broken > numbers.len();
        let guessed = self.guessed_code;
        let is_likely = |&code: &u8| are_many || (broken > 0 && guessed == Some(code));
        let mut codes = OTHER_CODES.into_iter().filter(is_likely).peekable();
        if codes.peek().is_none() {
            return Ok(());
        }
        for code in codes {
            // The right code mends all but a few.
            if 10 * self.translate(numbers, record, code)? <= broken {
                self.guessed_code = Some(code);
                return Ok(());
            }
        }
        self.translate(numbers, record, USUAL_CODE).map(drop)
    }

    /// Gives how many of those that name no code are broken under this one.
    fn translate(&mut self, numbers: &[CdsNumber], record: &Record, number: u8) -> Result<usize> {
        let (bases, mut broken) = (std::mem::take(&mut self.bases), 0);
        for &each in numbers {
            self[each].translate(record, &bases, GeneticCode::known(number))?;
            broken += usize::from(self[each].is_broken && self[each].code.is_none());
        }
        self.bases = bases;
        Ok(broken)
    }
}
