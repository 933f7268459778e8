// Where the arrows of rows go, when all have one length. Rows leave a blank where another has a gene
// that is not of the cluster, so that the cluster's genes stay in columns.

/** @import { Arrow, Row } from "./rows.js" */

/**
 * @typedef {object} Box
 * @property {number} x
 * @property {number} width
 * @property {number} line From 0.
 * @property {number} [cutSide] -1 if the arrow runs out of view on the left, and 1 on the right.
 */

/** The columns allow for so many more arrows than the first row has. Longer rows are squeezed. */
const SPARE_COLUMNS = 4;

/** @param {Arrow} arrow */
export function isOfCluster({ role }) {
  return role === "member" || role === "missing";
}

/**
 * For each of a row's genes of the cluster, how many other genes lie between it and the one before.
 * @param {Row} row
 */
function gapsOf({ arrows }) {
  const gaps = [0];
  for (const arrow of arrows) {
    if (isOfCluster(arrow)) gaps.push(0);
    else if (arrow.role !== "neighbour") gaps[gaps.length - 1]++;
  }
  return gaps.slice(0, -1);
}

export class Columns {
  /**
   * @param {Row[]} rows Those that should line up.
   * @param {number} indent The slots on each side that are kept for neighbours.
   * @param {number} mostSlots With blanks for more than so many, rows are not lined up.
   */
  constructor(rows, indent, mostSlots) {
    const all = rows.map(gapsOf);
    const sum = (/** @type {number[]} */ gaps) => gaps.reduce((total, gap) => total + gap + 1, 0);
    const most = (all[0]?.length ?? 1) + SPARE_COLUMNS;
    const length = Math.min(most, Math.max(1, ...all.map((gaps) => gaps.length)));
    const widest = Array.from({ length }, (_, at) =>
      Math.max(0, ...all.map((gaps) => gaps[at] ?? 0)),
    );
    const linesUp = sum(widest) + 2 * indent <= mostSlots && sum(widest) <= 2 * length + 2;
    let slot = indent - 1;
    /** The slot of a row's first gene of the cluster, of its second, and so on. */
    this.starts = linesUp ? widest.map((gap) => (slot += gap + 1)) : [];
    this.hasBlanks = linesUp && widest.some((gap) => gap > 0);
    /** How many arrows should fit on a line. */
    this.slots = 2 * indent + (linesUp ? sum(widest) : Math.min(most, Math.max(...all.map(sum))));
  }

  /**
   * A row that is a little too long is squeezed, and a longer one wraps.
   * @param {Row} row
   * @param {{step: number, leastStep: number, room: number}} widths
   * @returns {Box[]}
   */
  layOut({ arrows, indent }, { step, leastStep, room }) {
    let [slot, column] = [indent - 1, 0];
    const slots = arrows.map(
      (arrow) => (slot = Math.max(slot + 1, (isOfCluster(arrow) && this.starts[column++]) || 0)),
    );
    if ((slot + 1) * step <= room + 0.01)
      return slots.map((at) => ({ x: at * step, width: step, line: 0 }));

    const fitting = Math.min(step, (room - indent * step) / arrows.length);
    const width = fitting >= leastStep - 0.01 ? fitting : step;
    let [x, line] = [indent * step, 0];
    return arrows.map(() => {
      if (x > 0 && x + width > room + 0.01) [x, line] = [0, line + 1];
      return { x: (x += width) - width, width, line };
    });
  }
}
