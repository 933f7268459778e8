//! A series of gene copies, packed alike whether it is a whole genome or a few pieces of many.

use std::io::{self, Write};

use super::json::{Json, Packer};
use super::vocabulary::Vocabulary;
use crate::genome::{Gene, Genome};

/// Each run of codes that count up, as the step to its first code and its length.
pub(super) fn pack_runs(
    packer: &mut Packer<'_, impl Write>,
    genes: impl Iterator<Item = Gene>,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let (mut last, mut len) = (0u64, 0);
    for gene in genes {
        let code = vocabulary.code(gene)?;
        if len == 0 || code != last.wrapping_add(1) {
            if len > 0 {
                packer.number(std::mem::take(&mut len))?;
            }
            packer.step(last, code)?;
        }
        (last, len) = (code, len + 1);
    }
    if len > 0 { packer.number(len) } else { Ok(()) }
}

/// The ids, names, products and bases of copies, each given by its genome and its index there.
/// A kind that none of them has is left empty, and a copy without bases among others gets 0 to 0.
pub(super) fn write_loci<'a>(
    json: &mut Json<impl Write>,
    copies: impl Iterator<Item = (&'a Genome, usize)> + Clone,
    vocabulary: &mut Vocabulary<'_>,
) -> io::Result<()> {
    let all_if = |has: fn(&Genome) -> bool| {
        let is_wanted = copies.clone().any(|(genome, _)| has(genome));
        copies.clone().take_while(move |_| is_wanted)
    };
    let loci = all_if(Genome::has_loci).map(|(genome, index)| genome.locus(index));
    json.write_all(br#"{"ids":"#)?;
    json.texts(loci.clone().map(|locus| locus.id))?;
    json.key("words")?.packed(|packer| {
        { loci }.try_for_each(|locus| {
            vocabulary.words(locus)?.into_iter().try_for_each(|word| packer.number(word))
        })
    })?;
    json.key("bases")?.packed(|packer| {
        let mut last = 0;
        let mut bases = all_if(|genome| genome.extents().is_some()).flat_map(|(genome, index)| {
            genome.extents().map_or([0; 2], |extents| [extents[index].start, extents[index].end])
        });
        bases.try_for_each(|base| packer.step(std::mem::replace(&mut last, base), base))
    })?;
    json.write_all(b"}")
}
