//! Memory for the genes of a file, whose number is not known until they are read.
//!
//! Each genome grows in one reused vector, and is then copied to just the room it needs. In a large
//! file that room is in shared blocks, since small pages would cost as much as the parsing.

use std::ops::Range;

use crate::error::Result;
use crate::genome::{Gene, Genome};
use crate::system::buffer::Buffer;
use crate::system::memory::{TryGrow, copied};
use crate::system::shared::SharedVec;

/// Two huge pages.
const BLOCK_GENES: usize = 1 << 20;

/// A smaller file, or a larger genome, would leave much of a block empty.
const FEW_GENES: usize = BLOCK_GENES / 4;

#[derive(Default)]
pub(super) struct Packer {
    growing: SharedVec<Gene>,
    genes: usize,
    block: Option<Buffer<Gene>>,
    /// The genomes that wait for their parts of the block.
    parts: Vec<(usize, Range<u32>)>,
}

impl Packer {
    pub(super) fn lend(&mut self, genome: &mut Genome) {
        genome.genes = std::mem::take(&mut self.growing);
    }

    /// Takes back the vector of the last genome, which may then lack its genes until
    /// [`hand_out`](Self::hand_out).
    pub(super) fn fit(&mut self, genomes: &mut [Genome]) -> Result<()> {
        let last = genomes.len() - 1;
        self.growing = std::mem::take(&mut genomes[last].genes);
        let len = self.growing.len();
        self.genes += len;
        if self.genes < FEW_GENES || len > FEW_GENES {
            *genomes[last].genes.to_mut()? = copied(&self.growing)?;
        } else {
            if self.used() + len > BLOCK_GENES {
                self.hand_out(genomes)?;
            }
            let part = self.used()..self.used() + len;
            let block = match &mut self.block {
                Some(block) => block,
                empty => empty.insert(Buffer::zeroed(BLOCK_GENES)?),
            };
            block[part.clone()].copy_from_slice(&self.growing);
            self.parts.try_push((last, part.start as u32..part.end as u32))?;
        }
        self.growing.to_mut()?.clear();
        Ok(())
    }

    fn used(&self) -> usize {
        self.parts.last().map_or(0, |(_, part)| part.end as usize)
    }

    /// Gives each genome that waits its genes.
    pub(super) fn hand_out(&mut self, genomes: &mut [Genome]) -> Result<()> {
        let Some(block) = self.block.take() else { return Ok(()) };
        let vectors = SharedVec::packed(block, self.parts.iter().map(|(_, part)| part.clone()))?;
        vectors.zip(&self.parts).for_each(|(genes, &(index, _))| genomes[index].genes = genes);
        self.parts.clear();
        Ok(())
    }
}
