//! Irreducible common intervals (Rusu, section 6.1): for each pair, the smallest common interval
//! that holds it. A stack of marks takes the place of the strips in the paper's Algorithm 6.

use super::Sink;
use crate::error::Result;
use crate::permutation::sweep::{Filter, Step};
use crate::system::stack::Stack;

pub(super) struct IrreducibleCommon<S> {
    pub(super) sink: S,
    /// The nearest possible right end of each pair that no interval holds yet, descending.
    marks: Stack<u32>,
}

impl<S> IrreducibleCommon<S> {
    #[inline(always)]
    pub(super) fn new(sink: S, genes: usize) -> Result<Self> {
        Ok(Self { sink, marks: Stack::new(genes)? })
    }
}

impl<S: Sink> Filter for IrreducibleCommon<S> {
    #[inline(always)]
    fn visit(&mut self, step: &Step<'_>) -> Result<()> {
        let Some(&nearest) = step.right.last() else {
            self.marks.truncate(0);
            return Ok(());
        };
        // The pairs whose end has left R now wait for its top, as this step's pair does.
        while self.marks.pop_if(|mark| mark <= nearest).is_some() {}
        let Some(&furthest) = step.ends().first() else {
            self.marks.push(nearest);
            return Ok(());
        };
        if self.marks.last().is_none_or(|&mark| mark > furthest) {
            return self.sink.report_one(step.start, nearest);
        }
        let reached = self.marks.iter().rev().take_while(|&&mark| mark <= furthest).count();
        let waiting = self.marks.len() - reached;
        for &end in &self.marks[waiting..] {
            self.sink.report_one(step.start, end)?;
        }
        self.marks.truncate(waiting);
        self.sink.report_one(step.start, nearest)
    }
}
