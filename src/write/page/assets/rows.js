// Turns arrangements and places into rows of arrows that agree with each other.

import { copyOf, data, lociOf, orderOf, placesOf } from "./data.js";
import { counted, grouped } from "./elements.js";

/** @import { Chromosome, Cluster, Copy, Gene, Locus, Place } from "./data.js" */

/**
 * @typedef {object} Arrow
 * @property {Gene} gene
 * @property {number} strand
 * @property {"member" | "passed" | "neighbour"} role
 * @property {string} label
 * @property {Locus} [locus]
 * @property {string} [where] Its genome and chromosome.
 */

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {string} [note]
 * @property {Arrow[]} arrows
 * @property {number} indent Empty slots before the first arrow.
 * @property {boolean[]} ends Whether a chromosome ends before it, and after it.
 */

/** How many genes are shown on each side of a place. */
export const NEIGHBOURS = 2;

/**
 * @template {Copy} T
 * @param {T[]} copies
 */
function turned(copies) {
  return copies.map((copy) => ({ ...copy, strand: -copy.strand })).reverse();
}

/**
 * Whether an order is more like the first when it is turned, by its strands and its steps.
 * @param {Copy[]} copies
 * @param {Copy[]} first
 */
function disagrees(copies, first) {
  const models = new Map(first.map(({ gene, strand }, index) => [gene, { strand, index }]));
  let [agreement, previous] = [0, NaN];
  for (const { gene, strand } of copies) {
    const model = models.get(gene) ?? { strand: 0, index: NaN };
    agreement +=
      (data.hasStrands ? strand * model.strand : 0) + (Math.sign(model.index - previous) || 0);
    previous = model.index;
  }
  return agreement < 0;
}

/**
 * @template {Copy} T
 * @param {T[]} circle
 * @param {Gene} gene
 */
function startingAt(circle, gene) {
  const start = circle.findIndex((copy) => copy.gene === gene);
  return [...circle.slice(start), ...circle.slice(0, start)];
}

/**
 * @param {Chromosome[]} chromosomes
 * @param {number} index
 */
export function chromosomeAt(chromosomes, index) {
  return chromosomes.find((chromosome) => index < chromosome.end) ?? chromosomes[0];
}

/** The rows of one cluster. */
export class Rows {
  /** @param {Cluster} cluster */
  constructor(cluster) {
    this.cluster = cluster;
    this.places = placesOf(cluster);
    /** Its distinct genes, in the commonest order. */
    this.genes = [...new Set(cluster.orders[0].copies.map((copy) => copy.gene))];
    this.turns = cluster.orders.map((order) => disagrees(order.copies, cluster.orders[0].copies));
  }

  /** @param {number} arrangement */
  placesWith(arrangement) {
    return this.places.filter((place) => place.arrangement === arrangement);
  }

  /**
   * Its arrows have the loci of the first genome with that arrangement, if the page has them.
   * @param {number} index
   * @returns {Row}
   */
  ofArrangement(index) {
    const order = this.cluster.orders[index];
    const example = this.places.find((place) => place.arrangement === index);
    const located =
      example && this.ofPlace(example).arrows.filter((arrow) => arrow.role === "member");
    const copies = this.turns[index] ? turned(order.copies) : order.copies;
    /** @type {Arrow[]} */
    const bare = (order.circular ? startingAt(copies, this.genes[0]) : copies).map((copy) => ({
      ...copy,
      role: "member",
      label: copy.gene.label,
    }));
    // A circle that joined a line's arrangement starts elsewhere.
    const fits = located?.length && located.every((arrow, at) => arrow.gene === bare[at].gene);
    return {
      name: counted(order.genomes, "genome"),
      arrows: fits ? located : bare,
      indent: 0,
      ends: [],
    };
  }

  /**
   * @param {Place} place
   * @returns {Row}
   */
  ofPlace(place) {
    const [name, order] = [data.genomeNames[place.genome], orderOf(place.genome)];
    if (!order)
      return {
        name,
        note: "its genes were left out of this page",
        arrows: [],
        indent: 0,
        ends: [],
      };
    const chromosome = chromosomeAt(order.chromosomes, place.first);
    const [size, offset] = [chromosome.end - chromosome.start, place.first - chromosome.start];
    const spare = size - place.length;
    const before = Math.min(NEIGHBOURS, chromosome.circular ? Math.floor(spare / 2) : offset);
    const after = Math.min(NEIGHBOURS, spare - (chromosome.circular ? before : offset));
    const where = `${name}, ${chromosome.name}`;

    /** @type {Arrow[]} */
    let arrows = Array.from({ length: before + place.length + after }, (_, slot) => {
      const index = chromosome.start + ((offset - before + slot + size) % size);
      const [copy, locus] = [copyOf(order.codes[index]), lociOf(place.genome)?.(index)];
      const isInside = slot >= before && slot < before + place.length;
      const role = !isInside ? "neighbour" : copy.gene.kept ? "member" : "passed";
      const own =
        role !== "member" && data.hasFamilies && (locus?.name || (!copy.gene.kept && locus?.id));
      return { ...copy, role, label: own || copy.gene.label, locus, where };
    });
    const [start, end] = [
      arrows[before].locus?.bases?.[0],
      arrows[before + place.length - 1].locus?.bases?.[1],
    ];
    const isTurned = place.reversed !== this.turns[place.arrangement];
    const note = [
      where.slice(name.length + 2),
      start !== undefined && end && span(start, end),
      isTurned && "turned",
    ];
    const sides = isTurned ? [after, before] : [before, after];
    arrows = isTurned ? turned(arrows) : arrows;
    const isWhole = chromosome.circular && this.cluster.orders[place.arrangement].circular;
    return {
      name,
      note: note.filter(Boolean).join(", "),
      arrows: isWhole ? startingAt(arrows, this.genes[0]) : arrows,
      indent: isWhole ? 0 : NEIGHBOURS - sides[0],
      ends: sides.map((side) => !chromosome.circular && side < NEIGHBOURS),
    };
  }
}

/**
 * Bases as annotations and genome browsers count them: from 1, with both ends included.
 * @param {number} start
 * @param {number} end
 */
export function span(start, end) {
  return `${grouped(start + 1)}–${grouped(end)}`;
}

/**
 * What a reader is told of an arrow, a line for each fact.
 * @param {Arrow} arrow
 */
export function describe({ gene, role, label, locus, where }) {
  const roles = {
    member: "",
    neighbour: "beside the cluster",
    passed: "passed over: it was dropped",
  };
  const facts = [
    [...new Set([label, gene.name, locus?.name])].filter(Boolean).join(" · "),
    locus ? locus.product : gene.product,
    locus?.id,
    locus?.bases ? `${where}: ${span(...locus.bases)}` : locus && where,
    roles[role],
  ];
  return facts.filter(Boolean).join("\n");
}
