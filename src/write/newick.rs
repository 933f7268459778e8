//! The strong interval tree as Newick.

use std::io::{self, Write};

use super::table::write_tsv_text;
use crate::intervals::Comparison;
use crate::permutation::{Node, NodeKind};

/// One tree a line. Leaves are genes, and inner nodes are labelled `linear` or `prime`.
pub fn newick(mut out: impl Write, comparison: &Comparison) -> io::Result<()> {
    let nodes = comparison.tree()?;
    for node in &nodes {
        if node.kind != NodeKind::Leaf {
            out.write_all(b"(")?;
            continue;
        }
        write_name(&mut out, comparison.gene_name(comparison.kept()[node.start as usize]))?;
        let mut parent = node.parent;
        while let Some(closed) =
            nodes.get(parent as usize).filter(|open| open.start + open.len == node.start + 1)
        {
            write!(out, "){}", closed.kind.name())?;
            parent = closed.parent;
        }
        out.write_all(if parent == Node::NO_PARENT { b";\n" } else { b"," })?;
    }
    Ok(())
}

/// Outside quotes an underscore would be read as a space, so it too needs them.
pub(super) fn write_name(out: &mut impl Write, name: &str) -> io::Result<()> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte)) {
        out.write_all(name.as_bytes())
    } else {
        // Quoted parts side by side leave a doubled quote between them.
        name.split('\'').try_for_each(|part| {
            out.write_all(b"'")?;
            // A line break would split the tree, so it is written as in a table.
            write_tsv_text(out, part, false)?;
            out.write_all(b"'")
        })
    }
}
