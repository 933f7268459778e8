// The branches of the tree of genomes, with the root at the top.

import { grouped } from "./elements.js";
import { FAINT_INK, roundBelow } from "./sheet.js";

/** @import { Leaf } from "./genomes.js" */
/** @import { Sheet } from "./sheet.js" */

/**
 * @typedef {object} Clade
 * @property {number} from Its first leaf.
 * @property {number} to One past its last.
 * @property {number} x Of its stem.
 * @property {number} height The link at which it joins up.
 * @property {boolean} isWedge It is drawn as one shape, without its branches.
 */

/** Where leaves are not named, a narrower clade is drawn as a wedge, as each lineage is. */
const LEAST_CLADE_WIDTH = 9;

/**
 * @param {Sheet} sheet
 * @param {number} x
 * @param {number} longest
 * @param {(link: number) => number} y
 */
function drawAxis(sheet, x, longest, y) {
  const [tick, style] = [roundBelow(longest), { "text-anchor": "end", fill: FAINT_INK }];
  sheet.line(`M${x - 3} ${y(0)}h3V${y(longest)}M${x - 3} ${y(tick)}h3`);
  for (const link of [0, tick])
    sheet.write(grouped(link), x - 6, y(link) + 2, { ...style, "font-size": 9 });
  sheet.write("Distance", x - 38, y(longest / 2) + 4, style);
}

/**
 * Joins the leaves from left to right, with a stack of the clades that wait for a longer link.
 * @param {{sheet: Sheet, leaves: Leaf[], isNamed: boolean, x: (leaf: number) => number}} strip
 * @param {number} top
 * @param {number} bottom
 */
export function drawBranches(strip, top, bottom) {
  const { sheet, leaves, isNamed } = strip;
  const longest = leaves.slice(1).reduce((most, { link }) => Math.max(most, link), 1);
  const y = (/** @type {number} */ link) =>
    +(bottom - ((bottom - top) * link) / longest).toFixed(1);
  drawAxis(sheet, strip.x(0) - 6, longest, y);

  const [lines, wedges, waiting] = /** @type {[string[], string[], Clade[]]} */ ([[], [], []]);
  /** @type {(clade: Clade, parent: number) => void} */
  const drawStem = ({ from, to, x, height, isWedge }, parent) => {
    lines.push(`M${x.toFixed(1)} ${y(height)}V${y(parent)}`);
    const base = `${strip.x(from).toFixed(1)} ${bottom}H${strip.x(to).toFixed(1)}`;
    if (isWedge) wedges.push(`M${x.toFixed(1)} ${y(height)}L${base}z`);
  };
  /** @type {(left: Clade, right: Clade) => Clade} */
  const join = (left, right) => {
    const [from, to, height] = [left.from, right.to, leaves[right.from].link];
    const isLineage = leaves[from].lineage === leaves[to - 1].lineage;
    const isWedge = !isNamed && (isLineage || strip.x(to) - strip.x(from) < LEAST_CLADE_WIDTH);
    if (isWedge) return { from, to, x: strip.x((from + to) / 2), height, isWedge };
    [left, right].forEach((clade) => drawStem(clade, height));
    lines.push(`M${left.x.toFixed(1)} ${y(height)}H${right.x.toFixed(1)}`);
    return { from, to, x: (left.x + right.x) / 2, height, isWedge };
  };
  for (const from of leaves.keys()) {
    const next = leaves[from + 1]?.link ?? Infinity;
    let clade = { from, to: from + 1, x: strip.x(from + 0.5), height: 0, isWedge: false };
    while (waiting.length > 0 && leaves[clade.from].link <= next) {
      clade = join(/** @type {Clade} */ (waiting.pop()), clade);
    }
    waiting.push(clade);
  }
  drawStem(waiting[0], longest);
  if (wedges.length > 0) sheet.line(wedges.join(""), { stroke: "none", fill: "#9AA3AC" });
  const style = { "stroke-width": isNamed ? 0.9 : 0.4, "stroke-linecap": "square" };
  sheet.line(lines.join(""), { ...style, class: "branches" });
}
