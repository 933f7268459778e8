//! inferCARs and `blocks_coords.txt`.

use crate::helpers::{assert_reads, assert_refused, extents, read};

#[test]
fn infercars() {
    let text = ">2\nman.chr10:5-9 +\nape.1:50-60 - [2]\n\n>1\nman.chr10:0-4 -\nape.1:7-9 +\n>3\nman.chr2:1-2 +";
    assert_reads(text, "man: 3 $ -1 2 $; ape: 1 -2 $", "");
    assert_eq!(extents(&read(text)), [(1, 2), (0, 4), (5, 9)]);
    let dotted = ">1\nE.coli.1:1-2 +\nE.alb.1:5-6 +\n>2\nE.coli.1:3-4 -\nE.alb.1:1-2 +";
    assert_reads(dotted, "E.coli: 1 -2 $; E.alb: 2 1 $", "up to the last dot");
    assert_reads(">1\nman.NC_1.9:1-2 +\n>2\nman.NC_2.9:1-2 +", "man: 1 $ 2 $", "");
    assert_refused(">1\nman.1:1-2 +\nape.1:1-2", "line 3: expected genome.chromosome:start-end");
    assert_refused(">1\nman.1:9-5 +", "line 2: the start, 9, is after the end, 5");
}

/// Two blocks of man, of which ape has one. Each length is `extra` more than end minus start.
fn blocks([first, end, second]: [u32; 3], extra: u32) -> String {
    let (heading, length) = ("Seq_id\tStrand\tStart\tEnd\tLength", end - first + extra);
    format!(
        "Seq_id\tSize\tDescription\n1\t99\tman\n2\t99\tape\n-----\nBlock #7\n{heading}\n\
         2\t+\t{first}\t{end}\t{length}\n1\t-\t60\t{second}\t{}\n-----\nBlock #8\n{heading}\n\
         1\t+\t{first}\t{end}\t{length}\n-----\n",
        60 - second + extra
    )
}

#[test]
fn blocks_count_from_0_or_from_1() {
    for (coordinates, extra, expected, warning) in [
        // Sibelia.
        ([1, 11, 50], 1, [(0, 11), (49, 60)], ""),
        // maf2synteny after a MAF.
        ([0, 11, 12], 0, [(0, 11), (12, 60)], ""),
        ([5, 11, 11], 0, [(5, 11), (11, 60)], ""),
        // maf2synteny after SibeliaZ.
        ([1, 11, 50], 0, [(0, 11), (49, 60)], "counting from 1"),
        ([5, 11, 12], 0, [(4, 11), (11, 60)], "counting from 1"),
    ] {
        let text = blocks(coordinates, extra);
        assert_reads(&text, "man: 8 -7 $; ape: 7 $", warning);
        assert_eq!(extents(&read(&text)), expected);
    }
    assert_refused(
        &(blocks([0, 11, 50], 0) + "3\t+\t1\t2\t1"),
        "line 14: expected a listed Seq_id",
    );
}
