//! Keeps a standard name from making one gene of two that a file tells apart.

use crate::error::Result;
use crate::system::memory::{collected, try_collected};
use crate::system::sort::sort;

/// `names` are those of one genome's genes. Genes of one name are copies, unless `exact_name` gives
/// them different names; then each gets its exact one. A gene that has none keeps its name.
pub(crate) fn separate_clashes<Name: Copy + Ord>(
    names: &mut [Name],
    mut exact_name: impl FnMut(usize, Name) -> Result<Option<Name>>,
) -> Result<()> {
    let mut sorted = collected(names.iter().copied().zip(0..names.len()))?;
    sort(&mut sorted)?;
    for genes in sorted.chunk_by(|one, other| one.0 == other.0).filter(|genes| genes.len() > 1) {
        let exact = try_collected(genes.iter().map(|&(name, gene)| exact_name(gene, name)))?;
        if exact.iter().flatten().min() != exact.iter().flatten().max() {
            for (&(name, gene), exact) in genes.iter().zip(exact) {
                names[gene] = exact.unwrap_or(name);
            }
        }
    }
    Ok(())
}
