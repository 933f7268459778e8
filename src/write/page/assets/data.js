// The JSON that the library put into the page, and the genes that it names. Long lists of numbers are
// packed as text, and are unpacked only when they are needed.

import { part } from "./elements.js";
import { Unpacker } from "./unpacker.js";

/**
 * @typedef {object} Data
 * @property {string} version
 * @property {number} quorum
 * @property {number} total The number of clusters, of which `clusters` are the first.
 * @property {boolean} hasScores
 * @property {boolean} hasFamilies
 * @property {boolean} hasStrands
 * @property {string[]} summary
 * @property {string[]} warnings The first of `warningCount`.
 * @property {number} warningCount
 * @property {string[]} genomeNames
 * @property {string} tree Empty if there are too many genomes for one.
 * @property {{heading: string, names: string[], members: string}} [groups]
 * @property {{names: string[], chromosomes: string, runs: string}[]} orders Of the first genomes.
 * @property {PackedLoci[]} loci Of the first genomes.
 * @property {number} wholeGenomes How many genomes, from the first on, lack neither.
 * @property {PackedCluster[]} clusters
 * @property {string[]} geneNames
 * @property {string} geneDetails
 * @property {string[]} words Names and products, numbered from 1.
 */

/** @typedef {{ids: string[], words: string, bases: string}} PackedLoci */

/**
 * The later clusters lack the optional parts.
 * @typedef {object} PackedCluster
 * @property {string} counts
 * @property {string} arrangements
 * @property {string} [places]
 * @property {string} [near]
 * @property {string} [chains] The best of each near genome.
 * @property {{chromosomes: string, runs: string, loci: PackedLoci}} [excerpts]
 * @property {string} [absences]
 */

/** @typedef {{name: string, label: string, product: string, kept: boolean, strand: number}} Gene */
/** @typedef {{gene: Gene, strand: number}} Copy */

/** How many genes are drawn on each side of a place or chain, as in `excerpts.rs`. */
export const NEIGHBOURS = 2;

/** How many of the genes that a genome lacks are named, as in `clusters.rs`. */
export const MISSING_GENES = 3;

/** @type {Data} */
export const data = JSON.parse(part("#data", HTMLScriptElement).text);

/** @param {number} number */
export function word(number) {
  return data.words[number - 1] ?? "";
}

const geneDetails = new Unpacker(data.geneDetails);

/**
 * Each has the name and product of one of its copies, until `labels.js` finds better.
 * @type {Gene[]}
 */
export const allGenes = data.geneNames.map((name) => {
  const [kept, isReversed] = geneDetails.flagged();
  const [label, product] = [word(geneDetails.number()), word(geneDetails.number())];
  return { name, label, product, kept: kept > 0, strand: isReversed ? -1 : 1 };
});

/**
 * A code is a gene's number, or its complement for the other strand.
 * @param {number} code
 * @returns {Copy}
 */
export function copyOf(code) {
  const gene = allGenes[code < 0 ? ~code : code];
  return { gene, strand: code < 0 ? -gene.strand : gene.strand };
}
