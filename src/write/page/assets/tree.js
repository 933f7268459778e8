// The tree of the genomes, over a track for the holders, one for the near holders and one for the rest.

import { drawBranches } from "./branches.js";
import { data } from "./data.js";
import { grouped } from "./elements.js";
import { groupNames, leaves } from "./genomes.js";
import { FAINT_INK, INK, Sheet, genomeLabel, textWidth } from "./sheet.js";
import { NEITHER, STANDINGS, countStandings, describeCounts } from "./standings.js";

/** @import { Leaf } from "./genomes.js" */

/** @typedef {{element: Element, text: string, leaf: number}} Target What a reader can point at. */

/** The room on the left, for the tracks' names. */
const GUTTER = 122;
const TRACK_HEIGHT = 13;
/** A leaf's width, where leaves are named. */
const LEAF_WIDTH = { least: 13, most: 30 };
const LONGEST_NAME = 38;

/**
 * How many leaves can be named in a drawing of that width.
 * @param {number} width
 */
export function namedLeaves(width) {
  return Math.max(8, Math.floor((width - GUTTER - 6) / LEAF_WIDTH.least));
}

/** Some consecutive leaves, drawn side by side. */
class Strip {
  /**
   * @param {Sheet} sheet
   * @param {number} from
   * @param {number} to
   * @param {number} width
   */
  constructor(sheet, from, to, width) {
    this.sheet = sheet;
    this.from = from;
    this.leaves = leaves.slice(from, to);
    this.isNamed = this.leaves.length <= namedLeaves(width);
    const fitting = Math.min(LEAF_WIDTH.most, (width - GUTTER - 6) / this.leaves.length);
    this.step = this.isNamed ? Math.max(LEAF_WIDTH.least, fitting) : fitting;
  }

  /**
   * The left edge of a leaf.
   * @param {number} index
   */
  x(index) {
    return GUTTER + index * this.step;
  }

  /**
   * Each longest run of leaves with one value, as its value, its start and its end.
   * @param {(leaf: Leaf) => number} valueOf
   */
  runs(valueOf) {
    /** @type {[number, number, number][]} */
    const runs = [];
    this.leaves.map(valueOf).forEach((value, index) => {
      const last = runs.at(-1);
      if (last?.[0] === value) last[2]++;
      else runs.push([value, index, index + 1]);
    });
    return runs;
  }

  /**
   * A bar under the genomes of each lineage. Gives the bottom.
   * @param {number} top
   */
  drawLineages(top) {
    const label = { "text-anchor": "end", fill: FAINT_INK };
    this.sheet.write("Lineages", GUTTER - 8, top + 12, label);
    for (const [, from, to] of this.runs(({ lineage }) => lineage)) {
      const width = (to - from) * this.step - 3;
      this.sheet.box(this.x(from) + 1.5, top + 6, width, 4, { class: "lineage", fill: "#7B838B" });
    }
    return top + 16;
  }

  /**
   * Gives the bottom.
   * @param {Uint8Array} standings
   * @param {number} top
   */
  drawTracks(standings, top) {
    const genomes = this.leaves.map(({ genome }) => genome);
    const counts = countStandings(standings, genomes);
    STANDINGS.forEach(({ name }, standing) => {
      const y = top + standing * (TRACK_HEIGHT + 1);
      this.sheet.box(GUTTER, y, genomes.length * this.step, TRACK_HEIGHT, {
        class: "track",
        fill: "#F5F6F8",
      });
      const label = `${name} (${grouped(counts[standing])})`;
      this.sheet.write(label, GUTTER - 8, y + TRACK_HEIGHT - 3, { "text-anchor": "end" });
    });
    const cells = genomes.map((genome, index) => [standings[genome], index, index + 1]);
    const gap = this.isNamed ? 0.5 : 0;
    for (const [standing, from, to] of this.isNamed
      ? cells
      : this.runs((leaf) => standings[leaf.genome])) {
      // One genome among thousands must still show.
      const width = Math.max(1, (to - from) * this.step - 2 * gap);
      const y = top + standing * (TRACK_HEIGHT + 1);
      this.sheet.box(this.x(from) + gap, y, width, TRACK_HEIGHT, {
        class: "cell",
        fill: STANDINGS[standing].fill,
      });
    }
    return top + STANDINGS.length * (TRACK_HEIGHT + 1);
  }

  /**
   * @param {Uint8Array} standings
   * @param {Set<number>} picked
   * @param {number} top
   */
  drawNames(standings, picked, top) {
    this.leaves.forEach(({ genome }, index) => {
      const x = this.x(index + 0.5) + 3;
      const text = this.sheet.write(
        genomeLabel(data.genomeNames[genome], LONGEST_NAME),
        x,
        top + 5,
        {
          class: "leaf",
          "text-anchor": "end",
          "font-size": 10,
          "font-weight": picked.has(genome) ? "bold" : "normal",
          fill: standings[genome] === NEITHER ? "#7B838B" : INK,
          transform: `rotate(-60 ${x.toFixed(1)} ${top + 5})`,
        },
      );
      this.sheet.reach(0, top + 10 + 0.87 * textWidth(text.textContent, 10.5));
    });
  }

  /**
   * A clear box over each leaf, or where they are not named, over each few.
   * @param {Uint8Array} standings
   * @param {number} top
   * @param {number} bottom
   * @returns {Target[]}
   */
  drawTargets(standings, top, bottom) {
    const size = Math.ceil(LEAF_WIDTH.least / this.step - 0.01);
    return Array.from({ length: Math.ceil(this.leaves.length / size) }, (_, index) => {
      const some = this.leaves.slice(index * size, (index + 1) * size);
      const { genome, lineage } = some[0];
      const name = data.genomeNames[genome];
      const genomes = some.map((leaf) => leaf.genome);
      const lines = this.isNamed
        ? [
            name,
            STANDINGS[standings[genome]].sentence,
            groupNames[genome],
            lineage && `lineage ${lineage}`,
          ]
        : [
            `${name} and ${some.length - 1} more`,
            describeCounts(countStandings(standings, genomes)),
          ];
      const [x, width] = [this.x(index * size), some.length * this.step];
      const element = this.sheet.box(x, top, width, bottom - top, {
        class: "target",
        fill: "none",
      });
      const leaf = this.from + index * size + (some.length >> 1);
      return { element, leaf, text: lines.filter(Boolean).join("\n") };
    });
  }
}

/**
 * The leaves from `from` up to `to`, which are named if they fit.
 * @param {object} view
 * @param {Uint8Array} view.standings
 * @param {Set<number>} view.picked Genomes, whose names are bold.
 * @param {number} view.width
 * @param {number} from
 * @param {number} to
 * @param {number[]} [enlarged] The leaves that are drawn below, from one up to another.
 */
export function drawTree({ standings, picked, width }, from, to, enlarged) {
  const sheet = new Sheet();
  const strip = new Strip(sheet, from, to, width);
  let y = 2;
  if (data.tree) {
    y = to - from < leaves.length ? 56 : 96;
    drawBranches(strip, 6, y);
    y = strip.isNamed ? strip.drawLineages(y + 2) : y + 4;
  }
  const bottom = strip.drawTracks(standings, y);
  if (strip.isNamed) strip.drawNames(standings, picked, bottom + 2);
  if (enlarged) {
    const [left, right] = enlarged.map((leaf) => strip.x(leaf));
    sheet.box(left, y - 2, right - left, bottom - y + 3, { fill: "none", stroke: INK });
    const far = new Strip(sheet, enlarged[0], enlarged[1], width).x(enlarged[1] - enlarged[0]);
    const funnel = `M${left} ${bottom + 1}L${GUTTER} ${bottom + 22}H${far}L${right} ${bottom + 1}`;
    sheet.line(funnel, { stroke: "none", fill: "#E9ECF0" });
    sheet.reach(far, bottom + 22);
  }
  const targets = strip.drawTargets(standings, y, strip.isNamed ? bottom + 16 : bottom);
  return { sheet, targets };
}
