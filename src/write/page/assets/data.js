// Reads the JSON that the library put into the page. Long lists of numbers are packed as text, and
// are unpacked only when they are needed.

import { part } from "./elements.js";

/**
 * @typedef {object} Data
 * @property {string} version
 * @property {number} quorum
 * @property {number} total The number of clusters, of which `clusters` are the first.
 * @property {boolean} hasFamilies
 * @property {boolean} hasStrands
 * @property {string[]} summary
 * @property {string[]} warnings
 * @property {string[]} genomeNames
 * @property {{names: string[], chromosomes: string, runs: string}[]} orders Of the first genomes.
 * @property {{ids: string[], words: string, bases: string}[]} loci Of the first genomes.
 * @property {PackedCluster[]} clusters
 * @property {string[]} geneNames
 * @property {string} geneFacts
 * @property {string[]} words Names and products, numbered from 1.
 */

/**
 * @typedef {object} PackedCluster
 * @property {number} size
 * @property {number} support
 * @property {boolean} redundant
 * @property {string} arrangements
 * @property {string} [places]
 * @property {string} [absences]
 */

/** @typedef {{name: string, label: string, product: string, kept: boolean, strand: number}} Gene */
/** @typedef {{gene: Gene, strand: number}} Copy */
/** @typedef {{copies: Copy[], genomes: number, circular: boolean}} Arrangement */
/** @typedef {PackedCluster & {number: number, orders: Arrangement[]}} Cluster */
/** @typedef {{name: string, start: number, end: number, circular: boolean}} Chromosome */
/** @typedef {{id: string, name: string, product: string, bases?: [number, number]}} Locus */

/**
 * @typedef {object} Place
 * @property {number} genome
 * @property {number} first The index of its first gene in the genome.
 * @property {number} length With the genes that were passed over.
 * @property {number} arrangement
 * @property {boolean} reversed
 */

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";
const VALUES = Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));
const MISSING_GENES = 3;

/** Each letter has five bits, the lowest first, and a sixth that says that more follow. */
class Unpacker {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.at = 0;
  }

  get done() {
    return this.at >= this.text.length;
  }

  number() {
    for (let number = 0, scale = 1; ; scale *= 32) {
      const value = VALUES[this.text.charCodeAt(this.at++)] ?? 0;
      number += (value % 32) * scale;
      if (value < 32) return number;
    }
  }

  step() {
    const number = this.number();
    return number % 2 ? -(number + 1) / 2 : number / 2;
  }

  /** @returns {[number, boolean]} */
  flagged() {
    const number = this.number();
    return [Math.floor(number / 2), number % 2 === 1];
  }
}

/** @type {Data} */
export const data = JSON.parse(part("#data", HTMLScriptElement).text);

/** @param {number} number */
function word(number) {
  return data.words[number - 1] ?? "";
}

const geneFacts = new Unpacker(data.geneFacts);

/** @type {Gene[]} */
const genes = data.geneNames.map((name) => {
  const flags = geneFacts.number();
  const [written, product] = [word(geneFacts.number()), word(geneFacts.number())];
  // A family's number says little, but an organelle gene's standard name says more than any other.
  const label = (data.hasFamilies && written) || name;
  return { name, label, product, kept: flags >= 2, strand: flags % 2 ? -1 : 1 };
});

/**
 * A code is a gene's number, or its complement for the other strand.
 * @param {number} code
 * @returns {Copy}
 */
export function copyOf(code) {
  const gene = genes[code < 0 ? ~code : code];
  return { gene, strand: code < 0 ? -gene.strand : gene.strand };
}

/** @type {Cluster[]} */
export const clusters = data.clusters.map((cluster, index) => {
  const [packed, orders] = [new Unpacker(cluster.arrangements), /** @type {Arrangement[]} */ ([])];
  for (let code = 0; !packed.done;) {
    const [genomes, [length, circular]] = [packed.number(), packed.flagged()];
    orders.push({
      genomes,
      circular,
      copies: Array.from({ length }, () => copyOf((code += packed.step()))),
    });
  }
  return { ...cluster, number: index + 1, orders };
});

/**
 * A cluster's places, in the genomes from `from` to `to`.
 * @param {Cluster} cluster
 */
export function placesOf(cluster, from = 0, to = Infinity) {
  const [packed, places] = [new Unpacker(cluster.places ?? ""), /** @type {Place[]} */ ([])];
  for (let genome = 0, first = 0; !packed.done; genome++) {
    const bits = packed.number();
    genome += bits & 2 ? packed.step() : 0;
    if (genome > to) break;
    const [arrangement, passed] = [bits >> 3, bits & 1 ? packed.number() : 0];
    const length = cluster.orders[arrangement].copies.length + passed;
    first += packed.step();
    if (genome >= from)
      places.push({ genome, first, length, arrangement, reversed: (bits & 4) > 0 });
  }
  return places;
}

/**
 * The genomes that do not hold a cluster, each with the number of its missing genes and the first.
 * @param {Cluster} cluster
 */
export function absencesOf(cluster) {
  const packed = new Unpacker(cluster.absences ?? "");
  const holders = new Set(placesOf(cluster).map((place) => place.genome));
  const others = [...data.genomeNames.keys()].filter((genome) => !holders.has(genome));
  return others.map((genome) => {
    const count = packed.number();
    const length = Math.min(count, MISSING_GENES);
    return { genome, count, genes: Array.from({ length }, () => copyOf(packed.step()).gene) };
  });
}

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

/** A genome's chromosomes and the codes of its genes, if the page has them. */
export const orderOf = byGenome((genome) => {
  const order = data.orders[genome];
  if (!order) return undefined;
  const [sizes, runs] = [new Unpacker(order.chromosomes), new Unpacker(order.runs)];
  let end = 0;
  /** @type {Chromosome[]} */
  const chromosomes = order.names.map((name) => {
    const [length, circular] = sizes.flagged();
    const title = /^\d+$/.test(name) ? `chromosome ${name}` : name;
    return { name: title, start: end, end: (end += length), circular };
  });
  const codes = new Int32Array(end);
  for (let index = 0, code = 0; !runs.done;) {
    code += runs.step() - 1;
    for (let left = runs.number(); left > 0; left--) codes[index++] = ++code;
  }
  return { chromosomes, codes };
});

/** A function from a gene's index in a genome to its locus, if the page has that. */
export const lociOf = byGenome((genome) => {
  const loci = data.loci[genome];
  if (!loci) return undefined;
  const [packedWords, packedBases] = [new Unpacker(loci.words), new Unpacker(loci.bases)];
  const [words, bases] = /** @type {number[][]} */ ([[], []]);
  while (!packedWords.done) words.push(packedWords.number());
  while (!packedBases.done) bases.push((bases.at(-1) ?? 0) + packedBases.step());
  /** @type {(index: number) => Locus} */
  return (index) => ({
    id: loci.ids[index] ?? "",
    name: word(words[2 * index]),
    product: word(words[2 * index + 1]),
    bases: bases.length ? [bases[2 * index], bases[2 * index + 1]] : undefined,
  });
});

/**
 * The genes with a name, or a copy with an id, name or product, that holds `text` in lower case.
 * @param {string} text
 */
export function genesMatching(text) {
  const matches = (/** @type {string} */ other) => other.toLowerCase().includes(text);
  const found = new Set(
    genes.filter((gene) => [gene.name, gene.label, gene.product].some(matches)),
  );
  const matchingWords = [false, ...data.words.map(matches)];
  data.loci.forEach((loci, genome) => {
    const [words, codes] = [new Unpacker(loci.words), orderOf(genome)?.codes ?? []];
    loci.ids.forEach((id, index) => {
      const [name, product] = [matchingWords[words.number()], matchingWords[words.number()]];
      if (name || product || matches(id)) found.add(copyOf(codes[index]).gene);
    });
  });
  return found;
}
