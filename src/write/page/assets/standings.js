// Whether each genome holds a cluster, nearly holds it, or neither.

import { data } from "./data.js";
import { grouped } from "./elements.js";

/** @import { Rows } from "./rows.js" */

export const [HOLDS, NEAR, NEITHER] = [0, 1, 2];

/** The colours differ in lightness too, for print in grey. */
export const STANDINGS = [
  { name: "Holders", sentence: "holds it", fill: "#1F4E85" },
  { name: "Near holders", sentence: "nearly holds it", fill: "#E8A020" },
  { name: "The rest", sentence: "does not hold it", fill: "#CCD1D7" },
];

/**
 * By genome.
 * @param {Rows} rows
 */
export function standingsOf({ cluster, places }) {
  const standings = new Uint8Array(data.genomeNames.length).fill(NEITHER);
  cluster.nearGenomes().forEach((genome) => (standings[genome] = NEAR));
  places.forEach(({ genome }) => (standings[genome] = HOLDS));
  return standings;
}

/**
 * How many of some genomes have each standing.
 * @param {Uint8Array} standings
 * @param {number[]} genomes
 */
export function countStandings(standings, genomes) {
  const counts = STANDINGS.map(() => 0);
  genomes.forEach((genome) => counts[standings[genome]]++);
  return counts;
}

/** @param {number[]} counts By standing. */
export function describeCounts(counts) {
  return STANDINGS.map(({ name }, at) => `${name}: ${grouped(counts[at])}`).join("\n");
}
