//! The proteins of a set's genes.

use std::ffi::c_char;
use std::io::Write;
use std::mem::MaybeUninit;

use super::contents::find;
use crate::ffi::boundary::call;
use crate::ffi::documents::{hand_out_document, lrsearch_document_t};
use crate::ffi::pointers::{buffer, fill, required};
use crate::ffi::types::lrsearch_status_t;
use crate::genome::{GenomeSet, Options, Protein};
use crate::write::{Inventory, check_for_proteins, proteins};

/// The longest protein of a gene. Both texts are empty if it has none.
#[repr(C)]
pub struct lrsearch_protein_t {
    /// Its amino acids, as capital letters with no stop.
    pub sequence: *const c_char,
    /// Its id in exported FASTA. A family table of such ids links exactly.
    pub id: [c_char; 24],
}

impl lrsearch_protein_t {
    fn of(protein: Option<Protein<'_>>) -> Self {
        let mut id = [0; 24];
        if let Some(protein) = protein {
            write!(&mut id[..], "{}", protein.id).expect("an id has 19 bytes");
        }
        let sequence = protein.map_or(c"".as_ptr(), |protein| protein.sequence.as_c_ptr());
        Self { sequence, id: bytemuck::cast(id) }
    }
}

/// Writes a protein for each gene that lrsearch_genomes_loci gives. Only genomes that were read with
/// options->proteins have any.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lrsearch_genomes_proteins(
    genomes: Option<&GenomeSet>,
    genome: usize,
    chromosome: usize,
    proteins: *mut lrsearch_protein_t,
    capacity: usize,
) -> lrsearch_status_t {
    call(|| {
        let (genome, chromosome) = find(required(genomes, "genomes")?, genome, chromosome)?;
        let each = chromosome.genes().map(|index| lrsearch_protein_t::of(genome.protein(index)));
        // SAFETY: by the header's rules.
        fill(unsafe { buffer(proteins, capacity, "proteins") }?, each, "proteins").map(drop)
    })
}

/// All proteins as FASTA, for MMseqs2, DIAMOND, CD-HIT or OrthoFinder to group into families. Every
/// genome must have been read with options->proteins.
#[unsafe(no_mangle)]
pub extern "C" fn lrsearch_genomes_protein_fasta(
    genomes: Option<&GenomeSet>,
    out: Option<&mut MaybeUninit<Box<lrsearch_document_t>>>,
) -> lrsearch_status_t {
    call(|| {
        let inventory = Inventory::new(required(genomes, "genomes")?, &Options::default())?;
        check_for_proteins(&inventory)?;
        hand_out_document(out, |to| proteins(to, &inventory))
    })
}
