// The genomes: their tree and groups, and the genes and loci of those that fit into the page.

import { copyOf, data, word } from "./data.js";
import { Unpacker } from "./unpacker.js";

/** @import { Gene, PackedLoci } from "./data.js" */

/** @typedef {{name: string, start: number, end: number, circular: boolean}} Chromosome */
/** @typedef {{id: string, name: string, product: string, bases?: [number, number]}} Locus */

/**
 * @typedef {object} Leaf
 * @property {number} genome
 * @property {number} link Two leaves join at the longest link after the one and up to the other.
 * @property {number} lineage From 1; or 0 if there is no tree.
 */

function readLeaves() {
  const [packed, read] = [new Unpacker(data.tree), /** @type {Leaf[]} */ ([])];
  for (let lineage = 0; !packed.done;) {
    const [genome, [link, startsLineage]] = [packed.number(), packed.flagged()];
    read.push({ genome, link, lineage: (lineage += Number(startsLineage)) });
  }
  return data.tree ? read : data.genomeNames.map((_, genome) => ({ genome, link: 0, lineage: 0 }));
}

/** All genomes, in the order of the tree. */
export const leaves = readLeaves();

/** By genome: its index among `leaves`. */
export const leafIndices = new Int32Array(leaves.length);
leaves.forEach(({ genome }, index) => (leafIndices[genome] = index));

const groupMembers = new Unpacker(data.groups?.members ?? "");

/** By genome: the name of its group, if it has one. */
export const groupNames = data.genomeNames.map(() => data.groups?.names[groupMembers.number() - 1]);

/**
 * Remembers what `make` gave for each genome.
 * @template T
 * @param {(genome: number) => T} make
 * @returns {(genome: number) => T}
 */
function byGenome(make) {
  const made = new Map();
  return (genome) => made.get(genome) ?? made.set(genome, make(genome)).get(genome);
}

/** @param {string} name */
export function chromosomeTitle(name) {
  return /^\d+$/.test(name) ? `chromosome ${name}` : name;
}

/** A genome's chromosomes and the codes of its genes, if the page has them. */
export const orderOf = byGenome((genome) => {
  const order = data.orders[genome];
  if (!order) return undefined;
  const sizes = new Unpacker(order.chromosomes);
  let end = 0;
  /** @type {Chromosome[]} */
  const chromosomes = order.names.map((name) => {
    const [length, circular] = sizes.flagged();
    return { name: chromosomeTitle(name), start: end, end: (end += length), circular };
  });
  return { chromosomes, codes: new Unpacker(order.runs).runs(end) };
});

/**
 * @param {Chromosome[]} chromosomes
 * @param {number} index
 */
export function chromosomeAt(chromosomes, index) {
  return chromosomes.find((chromosome) => index < chromosome.end) ?? chromosomes[0];
}

/**
 * A function from a copy's index to its locus, unless nothing is known of any.
 * @param {PackedLoci | undefined} loci
 * @returns {((index: number) => Locus) | undefined}
 */
export function readLoci(loci) {
  if (!loci?.words && !loci?.bases) return undefined;
  const [packedWords, packedBases] = [new Unpacker(loci.words), new Unpacker(loci.bases)];
  const [words, bases] = /** @type {number[][]} */ ([[], []]);
  while (!packedWords.done) words.push(packedWords.number());
  while (!packedBases.done) bases.push((bases.at(-1) ?? 0) + packedBases.step());
  return (index) => ({
    id: loci.ids[index] ?? "",
    name: word(words[2 * index]),
    product: word(words[2 * index + 1]),
    bases: bases[2 * index + 1] ? [bases[2 * index], bases[2 * index + 1]] : undefined,
  });
}

export const lociOf = byGenome((genome) => readLoci(data.loci[genome]));

/**
 * Visits each copy in the genomes whose loci the page has, with the numbers of its two words.
 * @param {(gene: Gene, id: string, name: number, product: number) => void} visit
 */
export function forEachLocus(visit) {
  data.loci.forEach((loci, genome) => {
    const [words, codes] = [new Unpacker(loci.words), orderOf(genome)?.codes ?? []];
    loci.ids.forEach((id, at) => visit(copyOf(codes[at]).gene, id, words.number(), words.number()));
  });
}
