// Turns arrangements, places and chains into rows of arrows that agree with each other.

import { isOfCluster } from "./columns.js";
import { MISSING_GENES, NEIGHBOURS, data } from "./data.js";
import { counted, grouped } from "./elements.js";
import { groupNames } from "./genomes.js";
import { outsiderLabel } from "./labels.js";

/** @import { Chain, Cluster, Place, Site } from "./clusters.js" */
/** @import { Copy, Gene } from "./data.js" */
/** @import { Locus } from "./genomes.js" */

/** @typedef {{name: string, ids: Map<Gene, string>}} Ids With their genome's name. */
/** @typedef {"member" | "passed" | "neighbour" | "inserted" | "missing"} Role */

/**
 * @typedef {object} Arrow
 * @property {Gene} gene
 * @property {number} strand
 * @property {Role} role
 * @property {string} label
 * @property {Locus} [locus]
 * @property {string} [where] Its genome and chromosome.
 */

/**
 * @typedef {object} Row
 * @property {number} [genome] Its genome; or one of them, if it stands for several.
 * @property {number} [count] For how many genomes it stands, unless it is one site's own.
 * @property {string} [note]
 * @property {Arrow[]} arrows
 * @property {number} indent Empty slots before the first arrow.
 * @property {boolean[]} ends Whether a chromosome ends before it, and after it.
 * @property {boolean} [isTurned] Its bases fall from left to right.
 */

/** Follows the label of a gene that has the name of one of the cluster's, but another family. */
export const NAMESAKE = "*";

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

/** The rows of one cluster. */
export class Rows {
  /** @param {Cluster} cluster */
  constructor(cluster) {
    const [places, chains] = [cluster.places(), cluster.chains()];
    this.cluster = cluster;
    this.excerptOf = cluster.excerpts([...places, ...chains]);
    this.places = places;
    this.chains = chains;
    /** The commonest arrangement, which the other rows are turned to agree with. */
    this.model = cluster.arrangements[0].copies;
    /** Its distinct genes in that order, each with a strand that it has there. */
    this.strands = new Map(this.model.map(({ gene, strand }) => [gene, strand]));
    this.genes = [...this.strands.keys()];
    this.labels = new Set(this.genes.map(({ label }) => label));
    this.turns = cluster.arrangements.map(({ copies }) => disagrees(copies, this.model));
  }

  /** @param {number} arrangement */
  placesWith(arrangement) {
    return this.places.filter((place) => place.arrangement === arrangement);
  }

  /**
   * The ids of its genes in one holder.
   * @param {number} preferred A genome, which is taken if it is a holder.
   * @returns {Ids}
   */
  idsIn(preferred) {
    const place = this.places.find(({ genome }) => genome === preferred) ?? this.places[0];
    const members = place ? this.ofPlace(place).arrows.filter(({ role }) => role === "member") : [];
    const ids = new Map(members.reverse().map(({ gene, locus }) => [gene, locus?.id ?? ""]));
    return { name: data.genomeNames[place?.genome] ?? "", ids };
  }

  /** The chains that differ at most in which genes are inserted: the commonest kind first. */
  chainsByKind() {
    /** @type {Map<string, Chain[]>} */
    const kinds = new Map();
    const numbers = new Map(this.genes.map((gene, index) => [gene, index + 1]));
    for (const chain of this.chains) {
      const copies = this.isTurned(chain) ? turned(chain.copies) : chain.copies;
      const signed = copies.map(
        ({ gene, strand }) => (numbers.get(gene) ?? 0) * (data.hasStrands ? strand : 1),
      );
      const kind = kinds.get(signed.join()) ?? [];
      kind.push(chain);
      kinds.set(signed.join(), kind);
    }
    return [...kinds.values()].sort((one, other) => other.length - one.length);
  }

  /** @param {Chain} chain */
  isTurned(chain) {
    const members = chain.copies.filter(({ gene }) => this.strands.has(gene));
    return disagrees(members, this.model);
  }

  /**
   * Its arrows have the loci of the first genome with that arrangement, if the page has them.
   * @param {number} index
   * @returns {Row}
   */
  ofArrangement(index) {
    const example = this.places.find((place) => place.arrangement === index);
    const located = example && this.ofPlace(example).arrows.filter(({ role }) => role === "member");
    const bare = this.bareArrows(index);
    // A circle that joined a line's arrangement starts elsewhere.
    const fits = located?.every((arrow, at) => arrow.gene === bare[at].gene);
    const [genome, count] = [example?.genome, this.cluster.arrangements[index].genomes];
    return { genome, count, arrows: located && fits ? located : bare, indent: 0, ends: [] };
  }

  /**
   * @param {number} arrangement
   * @returns {Arrow[]}
   */
  bareArrows(arrangement) {
    const { copies, circular } = this.cluster.arrangements[arrangement];
    const agreeing = this.turns[arrangement] ? turned(copies) : copies;
    const ordered = circular ? startingAt(agreeing, this.genes[0]) : agreeing;
    return ordered.map((copy) => ({ ...copy, role: "member", label: copy.gene.label }));
  }

  /**
   * An inserted gene is named only if all of the chains have the same one there.
   * @param {Chain[]} chains Of one kind.
   * @returns {Row}
   */
  ofKind(chains) {
    const inside = (/** @type {Chain} */ chain) =>
      this.ofChain(chain).arrows.filter(({ role }) => role !== "neighbour");
    const others = chains.slice(1).map((chain) => this.bareChain(chain));
    const arrows = inside(chains[0]).map((arrow, at) =>
      others.every((other) => other[at].gene === arrow.gene) ? arrow : { ...arrow, label: "" },
    );
    return { genome: chains[0].genome, count: chains.length, arrows, indent: 0, ends: [] };
  }

  /** @param {Chain} chain */
  bareChain(chain) {
    /** @type {Arrow[]} */
    const arrows = chain.copies.map((copy) =>
      this.strands.has(copy.gene)
        ? { ...copy, role: "member", label: copy.gene.label }
        : { ...copy, role: "inserted", label: this.otherLabel(copy) },
    );
    return this.withMissing(this.isTurned(chain) ? turned(arrows) : arrows);
  }

  /**
   * The label of a copy that is no member. A family that was split gives it a member's name.
   * @param {Copy & {locus?: Locus}} copy
   */
  otherLabel({ gene, locus }) {
    const label = outsiderLabel(gene, locus);
    return this.labels.has(label) && !this.strands.has(gene) ? label + NAMESAKE : label;
  }

  /**
   * Puts each missing gene after the one that it follows in the commonest arrangement; or before the
   * next, if it is the first or that one has moved.
   * @param {Arrow[]} arrows
   */
  withMissing(arrows) {
    const filled = [...arrows];
    const present = new Set(arrows.map(({ gene }) => gene));
    this.genes.forEach((gene, index) => {
      if (present.has(gene)) return;
      const order = filled.filter(isOfCluster).map((arrow) => arrow.gene);
      const [last, lastButOne] = [1, 2].map((back) => order.indexOf(this.genes[index - back]));
      const hasMoved = index > 1 && Math.abs(last - lastButOne) > 1;
      const side = index === 0 || (hasMoved && present.has(this.genes[index + 1])) ? 1 : -1;
      const beside = this.genes.slice(index + side).find((other) => side < 0 || present.has(other));
      const anchor = filled.findIndex((arrow) => arrow.gene === beside);
      // Within an inversion, it would be inverted too.
      const isInverted = filled[anchor].strand !== this.strands.get(filled[anchor].gene);
      const way = data.hasStrands && isInverted ? -1 : 1;
      const strand = way * (this.strands.get(gene) ?? 1);
      const at = anchor + Number(way !== side);
      filled.splice(at, 0, { gene, strand, role: "missing", label: gene.label });
    });
    return filled;
  }

  /** @param {Place} place */
  ofPlace(place) {
    const row = this.ofSite(place, place.reversed !== this.turns[place.arrangement], "passed");
    if (!row) return withoutExcerpt(place, this.bareArrows(place.arrangement));
    const isWhole = row.circular && this.cluster.arrangements[place.arrangement].circular;
    return isWhole ? { ...row, arrows: startingAt(row.arrows, this.genes[0]), indent: 0 } : row;
  }

  /** @param {Chain} chain */
  ofChain(chain) {
    const row = this.ofSite(chain, this.isTurned(chain), "inserted");
    if (!row) return withoutExcerpt(chain, this.bareChain(chain));
    return { ...row, arrows: this.withMissing(row.arrows) };
  }

  /**
   * @param {Site} site
   * @param {boolean} isTurned
   * @param {Role} within The role of the other genes that lie within it.
   * @returns {(Row & {circular: boolean}) | undefined}
   */
  ofSite(site, isTurned, within) {
    const excerpt = this.excerptOf(site);
    if (!excerpt) return undefined;
    const { chromosome, circular, copies } = excerpt;
    const [first, last] = [excerpt.sides[0], excerpt.sides[0] + site.length - 1];
    const where = `${data.genomeNames[site.genome]}, ${chromosome}`;
    /** @type {Arrow[]} */
    const arrows = copies.map((copy, slot) => {
      const isInside = slot >= first && slot <= last;
      const role = !isInside ? "neighbour" : this.strands.has(copy.gene) ? "member" : within;
      return {
        ...copy,
        role,
        label: role === "member" ? copy.gene.label : this.otherLabel(copy),
        where,
      };
    });
    const [start, end] = [copies[first].locus?.bases?.[0], copies[last].locus?.bases?.[1]];
    const bases = start !== undefined && end && span(start, end);
    const note = [groupNames[site.genome], chromosome, bases, isTurned && "turned"];
    const sides = isTurned ? [...excerpt.sides].reverse() : excerpt.sides;
    return {
      genome: site.genome,
      note: note.filter(Boolean).join(", "),
      arrows: isTurned ? turned(arrows) : arrows,
      indent: NEIGHBOURS - sides[0],
      ends: sides.map((side) => !circular && side < NEIGHBOURS),
      isTurned,
      circular,
    };
  }
}

/**
 * @param {Site} site
 * @param {Arrow[]} arrows
 * @returns {Row}
 */
function withoutExcerpt({ genome }, arrows) {
  const note = "its other genes were left out of this page";
  return { genome, note, arrows, indent: NEIGHBOURS, ends: [] };
}

/**
 * The same row, with its missing genes named at the start of its note.
 * @param {Row} row
 */
export function namingMissing(row) {
  const labels = row.arrows.filter(({ role }) => role === "missing").map(({ label }) => label);
  const named = labels.length > MISSING_GENES ? counted(labels.length, "gene") : labels.join(", ");
  return named ? { ...row, note: `lacks ${named}; ${row.note}` } : row;
}

/**
 * The two lines that name a row: each is some text, and then perhaps a genome's name.
 * @param {Row} row
 * @returns {{genome?: string, text: string}[]}
 */
export function captionOf({ genome, count, note }) {
  const name = genome === undefined ? undefined : data.genomeNames[genome];
  if (count === undefined) return [{ genome: name, text: "" }, { text: note ?? "" }];

  return [
    { text: counted(count, "genome") },
    { genome: name, text: name && count > 1 ? "e.g. " : "" },
  ];
}

/**
 * Bases as annotations and genome browsers count them: from 1, with both ends included.
 * @param {number} start
 * @param {number} end
 */
function span(start, end) {
  return `${grouped(start + 1)}–${grouped(end)}`;
}

/**
 * What a reader is told of an arrow.
 * @param {Arrow} arrow
 */
export function describe({ gene, role, label, locus, where }) {
  if (!label) return "An inserted gene\nIt differs among these genomes.";
  const roles = {
    member: "",
    neighbour: "beside the cluster",
    passed: "passed over: it was dropped",
    inserted: "inserted: it is not of the cluster",
    missing: "missing here",
  };
  const lines = [
    [...new Set([label, gene.name, locus?.name])].filter(Boolean).join(" · "),
    locus ? locus.product : gene.product,
    locus?.id,
    locus?.bases ? `${where}: ${span(...locus.bases)}` : locus && where,
    roles[role],
  ];
  return lines.filter(Boolean).join("\n");
}
