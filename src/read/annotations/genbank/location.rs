//! The locations of GenBank and EMBL features, such as `complement(join(<1..48,X1.1:7..>9))`.

use crate::error::Result;
use crate::genome::{Extent, Strand};
use crate::read::annotations::collect::Record;
use crate::read::annotations::features::{MAX_INTRON, around_origin, gap, hull};
use crate::read::text::values::digits;
use crate::system::memory::TryGrow;

pub(super) type Part = (Extent, Strand);

/// Operators nest no deeper in any real location.
const MAX_DEPTH: usize = 16;

/// Fills `parts` with those on this record, in the order that they are read. Tells whether `text`,
/// which has no spaces, is a location.
pub(super) fn parse(mut text: &str, parts: &mut Vec<Part>) -> Result<bool> {
    parts.clear();
    if let Some(part) = plain(text) {
        return parts.try_push(part).map(|()| true);
    }
    // For each open operator that is a complement, its first part.
    let (mut open, mut depth) = ([None; MAX_DEPTH], 0);
    loop {
        let operators = ["complement(", "join(", "order(", "bond(", "group("];
        while let Some(operator) = operators.into_iter().find(|each| text.starts_with(each)) {
            let Some(slot) = open.get_mut(depth) else { return Ok(false) };
            *slot = (operator == operators[0]).then_some(parts.len());
            (text, depth) = (&text[operator.len()..], depth + 1);
        }
        let (part, rest) = text.split_at(part_len(text));
        if !part.contains(':') && !part.starts_with("gap(") {
            let Some(extent) = extent(part) else { return Ok(false) };
            parts.try_push((extent, Strand::Forward))?;
        }
        text = rest;
        while let Some(rest) = text.strip_prefix(')').filter(|_| depth > 0) {
            (text, depth) = (rest, depth - 1);
            if let Some(first) = open[depth] {
                parts[first..].reverse();
                for (_, strand) in &mut parts[first..] {
                    *strand = Strand::reversed_if(*strand == Strand::Forward);
                }
            }
        }
        match text.strip_prefix(',') {
            Some(rest) => text = rest,
            None => return Ok(text.is_empty() && depth == 0),
        }
    }
}

/// `5..9` or `complement(5..9)`, as nearly all are.
fn plain(text: &str) -> Option<Part> {
    let inner = text.strip_prefix("complement(").and_then(|rest| rest.strip_suffix(')'));
    let range = inner.unwrap_or(text);
    let (start, end) = range.split_at(range.bytes().position(|byte| byte == b'.')?);
    let (start, end) = (digits(start)?.saturating_sub(1), digits(end.strip_prefix("..")?)?);
    Some((Extent { start, end }, Strand::reversed_if(inner.is_some())))
}

/// Up to the first comma or bracket that is not one of its own, as in `one-of(1,2)..9`.
fn part_len(text: &str) -> usize {
    let mut depth = 0;
    let is_end = |byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth < 0 || (depth == 0 && byte == b',')
    };
    text.bytes().position(is_end).unwrap_or(text.len())
}

/// A fuzzy end counts at its widest. The start is above the end if it is written so.
fn extent(part: &str) -> Option<Extent> {
    let bounds = |text: &str| {
        let text = text.strip_prefix("one-of").unwrap_or(text);
        let mut numbers = text.trim_matches(['<', '>', '(', ')']).split([',', '.', '^']);
        numbers.try_fold((u64::MAX, 0), |(least, most): (u64, u64), number| {
            let number = digits(number)?;
            Some((least.min(number), most.max(number)))
        })
    };
    let dots = part.as_bytes().windows(2).position(|pair| pair == b"..");
    let (start, end) = dots.map_or((part, part), |dots| (&part[..dots], &part[dots + 2..]));
    Some(Extent { start: bounds(start)?.0.saturating_sub(1), end: bounds(end)?.1 })
}

/// Joins the parts that only introns or the origin separate.
pub(super) fn join_exons(parts: &mut Vec<Part>, record: &Record, is_trans_spliced: bool) {
    for (extent, _) in parts.iter_mut().filter(|(extent, _)| extent.start > extent.end) {
        // Some programs write a stretch across the origin as 900..20.
        *extent = match record.bases.filter(|_| record.is_circular()) {
            Some(bases) if extent.start < bases => Extent { end: extent.end + bases, ..*extent },
            _ => Extent { start: extent.end.saturating_sub(1), end: extent.start + 1 },
        };
    }
    let is_compact = record.is_compact();
    parts.dedup_by(|&mut (next, next_strand), (extent, strand)| {
        let apart = gap(*extent, next);
        let runs_back = (next.start < extent.start) == (*strand == Strand::Forward);
        let joined = match record.bases.map(|bases| around_origin(*extent, next, bases)) {
            _ if next_strand != *strand => None,
            Some((0, across)) if apart > 0 && (runs_back || record.is_circular()) => Some(across),
            _ if is_trans_spliced => None,
            Some((gap, across))
                if gap < apart.min(MAX_INTRON)
                    && (runs_back || extent.end > record.bases.unwrap_or(0)) =>
            {
                Some(across)
            }
            _ if apart > MAX_INTRON && is_compact => None,
            _ => Some(hull(*extent, next)),
        };
        *extent = joined.unwrap_or(*extent);
        joined.is_some()
    });
}
