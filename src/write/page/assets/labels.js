// What each gene is called on the page, and finding genes by any of their names.

import { allGenes, data, word } from "./data.js";
import { forEachLocus } from "./genomes.js";

/** @import { Gene } from "./data.js" */
/** @import { Locus } from "./genomes.js" */

const SAYS_NOTHING =
  /^(conserved )?(hypothetical|unknown|uncharacteri[sz]ed|predicted)( protein)?$/i;

/** A product that is a symbol, as "rpoN" is, or ends in one, as "flagellar hook protein FlgE" does. */
const SYMBOL = /^[a-z]{3}(?:[A-Z]{1,2}\d?)?$|(?<=^| )[A-Z][a-z]{2}[A-Z]\d?$/;

/** @param {string} product */
function symbolIn(product) {
  return SYMBOL.exec(product)?.[0] ?? "";
}

/**
 * A family's number says little, but an organelle gene's standard name says more than any other.
 * @param {Gene} gene
 */
function isNumbered(gene) {
  return data.hasFamilies || /\d{3}/.test(gene.name);
}

/** Each gene's commonest word, of those that it was told of. The first wins a tie. */
class Poll {
  constructor() {
    /** @type {Map<Gene, {counts: Map<string, number>, most: number, winner: string}>} */
    this.tallies = new Map();
  }

  /**
   * @param {Gene} gene
   * @param {string} text
   */
  add(gene, text) {
    if (!text) return;
    const tally = this.tallies.get(gene) ?? { counts: new Map(), most: 0, winner: "" };
    const count = (tally.counts.get(text) ?? 0) + 1;
    tally.counts.set(text, count);
    if (count > tally.most) [tally.most, tally.winner] = [count, text];
    this.tallies.set(gene, tally);
  }

  /** @param {Gene} gene */
  winner(gene) {
    return this.tallies.get(gene)?.winner;
  }
}

/** Gives each gene the name and product that most of its copies have. */
export function labelGenes() {
  const [names, products] = [new Poll(), new Poll()];
  const telling = ["", ...data.words.map((text) => (SAYS_NOTHING.test(text) ? "" : text))];
  const symbols = telling.map(symbolIn);
  forEachLocus((gene, _, name, product) => {
    if (!gene.kept) return;
    names.add(gene, word(name) || symbols[product]);
    products.add(gene, telling[product]);
  });
  for (const gene of allGenes) {
    gene.product = products.winner(gene) ?? gene.product;
    const written = names.winner(gene) ?? (gene.label || symbolIn(gene.product));
    gene.label = (isNumbered(gene) && written) || gene.name;
  }
}

/**
 * The label of a copy that is not of the cluster, which is best known by its own name.
 * @param {Gene} gene
 * @param {Locus | undefined} locus
 */
export function outsiderLabel(gene, locus) {
  const own = locus && (locus.name || symbolIn(locus.product) || (!gene.kept && locus.id));
  return (isNumbered(gene) && own) || gene.label;
}

/**
 * The genes with a name, or a copy with an id, name or product, that holds `text` in lower case.
 * @param {string} text
 */
export function genesMatching(text) {
  const matches = (/** @type {string} */ other) => other.toLowerCase().includes(text);
  const found = new Set(
    allGenes.filter((gene) => [gene.name, gene.label, gene.product].some(matches)),
  );
  const matchingWords = [false, ...data.words.map(matches)];
  forEachLocus((gene, id, name, product) => {
    if (matchingWords[name] || matchingWords[product] || matches(id)) found.add(gene);
  });
  return found;
}
