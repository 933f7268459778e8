// The clusters, and where they are in the genomes.

import { MISSING_GENES, NEIGHBOURS, copyOf, data, word } from "./data.js";
import { chromosomeAt, chromosomeTitle, lociOf, orderOf, readLoci } from "./genomes.js";
import { Unpacker } from "./unpacker.js";

/** @import { Copy, PackedCluster } from "./data.js" */
/** @import { Locus } from "./genomes.js" */

/** @typedef {{copies: Copy[], genomes: number, circular: boolean}} Arrangement */

/**
 * @typedef {object} Site A place or a chain.
 * @property {number} genome
 * @property {number} first The index of its first gene in the genome.
 * @property {number} length With the other genes that lie within it.
 */

/** @typedef {Site & {arrangement: number, reversed: boolean}} Place */
/** @typedef {Site & {copies: Copy[]}} Chain */

/**
 * @typedef {object} Excerpt A site with its neighbours, as the genome is written.
 * @property {string} chromosome
 * @property {boolean} circular
 * @property {number[]} sides The number of neighbours before it, and after it.
 * @property {(Copy & {locus?: Locus})[]} copies
 */

export class Cluster {
  /**
   * @param {PackedCluster} packed
   * @param {number} index
   */
  constructor(packed, index) {
    const counts = new Unpacker(packed.counts);
    const [size, redundant] = counts.flagged();
    this.packed = packed;
    this.number = index + 1;
    this.size = size;
    this.redundant = redundant;
    this.support = counts.number();
    this.near = counts.number();
    this.lineages = counts.number();
    this.score = counts.number() / 1000;
    /** Whether the page says which genomes hold it. */
    this.isLocated = packed.places !== undefined;
  }

  /** @type {Arrangement[] | undefined} */
  #arrangements;

  /** The commonest comes first. */
  get arrangements() {
    if (this.#arrangements) return this.#arrangements;
    const packed = new Unpacker(this.packed.arrangements);
    this.#arrangements = [];
    for (let code = 0; !packed.done;) {
      const [genomes, [length, circular]] = [packed.number(), packed.flagged()];
      const copies = Array.from({ length }, () => copyOf((code += packed.step())));
      this.#arrangements.push({ genomes, circular, copies });
    }
    return this.#arrangements;
  }

  /** Those in the genomes from `from` to `to`. */
  places(from = 0, to = Infinity) {
    const [packed, places] = [new Unpacker(this.packed.places ?? ""), /** @type {Place[]} */ ([])];
    for (let genome = 0, first = 0; !packed.done; genome++) {
      const bits = packed.number();
      genome += bits & 2 ? packed.step() : 0;
      if (genome > to) break;
      const [arrangement, passed] = [bits >> 3, bits & 1 ? packed.number() : 0];
      first += packed.step();
      if (genome < from) continue;
      const length = this.arrangements[arrangement].copies.length + passed;
      places.push({ genome, first, length, arrangement, reversed: (bits & 4) > 0 });
    }
    return places;
  }

  nearGenomes() {
    const [packed, genomes] = [new Unpacker(this.packed.near ?? ""), /** @type {number[]} */ ([])];
    while (!packed.done) genomes.push((genomes.at(-1) ?? 0) + packed.number());
    return genomes;
  }

  /**
   * The best of each near genome, if the page has them.
   * @returns {Chain[]}
   */
  chains() {
    if (!this.packed.chains) return [];
    const packed = new Unpacker(this.packed.chains);
    let [first, end, copies] = [0, 0, /** @type {Copy[]} */ ([])];
    const sites = this.nearGenomes().map((genome) => {
      return { genome, first: (first += packed.step()), length: packed.number() };
    });
    const codes = packed.runs(sites.reduce((sum, { length }) => sum + length, 0));
    return sites.map((site) => {
      // With no length of its own, it has the genes of the chain before.
      if (site.length > 0) copies = Array.from(codes.subarray(end, (end += site.length)), copyOf);
      return { ...site, length: copies.length, copies };
    });
  }

  /** The genomes that do not hold it, each with the number of its missing genes and the first few. */
  absences() {
    const packed = new Unpacker(this.packed.absences ?? "");
    const holders = new Set(this.places().map((place) => place.genome));
    const others = [...data.genomeNames.keys()].filter((genome) => !holders.has(genome));
    return others.map((genome) => {
      const count = packed.number();
      const length = count < this.size ? Math.min(count, MISSING_GENES) : 0;
      const genes = Array.from({ length }, () => this.arrangements[0].copies[packed.number()].gene);
      return { genome, count, genes };
    });
  }

  /**
   * A function that gives a site's excerpt, if the page has that or else the genome.
   * @param {Site[]} sites All its places, and then all its chains.
   * @returns {(site: Site) => Excerpt | undefined}
   */
  excerpts(sites) {
    const packed = this.packed.excerpts;
    if (!packed) return cutExcerpt;
    const [chromosomes, locusAt] = [new Unpacker(packed.chromosomes), readLoci(packed.loci)];
    const stored = new Map();
    let end = 0;
    for (const site of sites.filter(({ genome }) => genome >= data.wholeGenomes)) {
      const chromosome = chromosomeTitle(word(chromosomes.number()));
      const [both, circular] = chromosomes.flagged();
      const sides = [Math.floor(both / (NEIGHBOURS + 1)), both % (NEIGHBOURS + 1)];
      const [start, length] = [end, sides[0] + site.length + sides[1]];
      stored.set(site, { chromosome, circular, sides, start, end: (end += length) });
    }
    const codes = new Unpacker(packed.runs).runs(end);
    return (site) => {
      const excerpt = stored.get(site);
      if (!excerpt) return cutExcerpt(site);
      const copies = Array.from(codes.subarray(excerpt.start, excerpt.end), (code, at) => ({
        ...copyOf(code),
        locus: locusAt?.(excerpt.start + at),
      }));
      return { ...excerpt, copies };
    };
  }
}

/**
 * From its genome, if the page has that.
 * @param {Site} site
 * @returns {Excerpt | undefined}
 */
function cutExcerpt({ genome, first, length }) {
  const order = orderOf(genome);
  if (!order) return undefined;
  const { name, start, end, circular } = chromosomeAt(order.chromosomes, first);
  const [size, offset] = [end - start, first - start];
  const before = Math.min(NEIGHBOURS, circular ? Math.floor((size - length) / 2) : offset);
  const after = Math.min(NEIGHBOURS, size - length - (circular ? before : offset));
  const copies = Array.from({ length: before + length + after }, (_, slot) => {
    const index = start + ((offset - before + slot + size) % size);
    return { ...copyOf(order.codes[index]), locus: lociOf(genome)?.(index) };
  });
  return { chromosome: name, circular, sides: [before, after], copies };
}

export const clusters = data.clusters.map((packed, index) => new Cluster(packed, index));
