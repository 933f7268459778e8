// Draws a row of arrows.

import { Columns, isOfCluster } from "./columns.js";
import { data } from "./data.js";
import { svg } from "./elements.js";
import { FAINT_INK, FONT, INK, shortened, textWidth, widest } from "./sheet.js";

/** @import { Box } from "./columns.js" */
/** @import { Gene } from "./data.js" */
/** @import { Attributes } from "./elements.js" */
/** @import { Arrow, Role, Row } from "./rows.js" */

/** @typedef {Box & {y: number}} Frame Where an arrow is drawn. */

const LABEL_SIZE = 11;
const NUMBER_SIZE = 9;
export const ARROW_HEIGHT = 20;
const LONGEST_LABEL = 18;
const LEAST_STEP = 15;
const SLANT = Math.SQRT1_2;
/** To the left of a row's first arrow, for the bar of a chromosome's end. */
export const ROW_MARGIN = 3;
export const CHROMOSOME_INK = "#8A9097";
export const MISSING_INK = "#B2182B";

/** Seven of Paul Tol's "light" scheme, which suits black text and colour-blind readers; and a violet. */
const COLOURS = [
  "#77AADD",
  "#EE8866",
  "#EEDD88",
  "#44BB99",
  "#FFAABB",
  "#99DDFF",
  "#BBCC33",
  "#BB99DD",
];

/** @type {Record<Role, {shape: Attributes, text: Attributes}>} */
const STYLES = {
  member: { shape: { stroke: "#333333" }, text: { fill: INK } },
  neighbour: { shape: { fill: "#FFFFFF", stroke: CHROMOSOME_INK }, text: { fill: FAINT_INK } },
  passed: { shape: { fill: "#D9DCDF", stroke: CHROMOSOME_INK }, text: { fill: "#444444" } },
  inserted: { shape: { fill: "#3A3F44", stroke: "#222222" }, text: { fill: "#FFFFFF" } },
  missing: {
    shape: { fill: "#FFFFFF", stroke: MISSING_INK, "stroke-width": 1.2, "stroke-dasharray": "3 2" },
    text: { fill: MISSING_INK },
  },
};

/**
 * Past the scheme, hues go round by the golden angle, and neighbours differ in lightness too.
 * @param {number} index
 * @param {number} count
 */
function colour(index, count) {
  if (count <= COLOURS.length) return COLOURS[index];
  const [hue, lightness] = [(210 + 137.508 * index) % 360, [0.66, 0.84, 0.75][index % 3]];
  const channel = (/** @type {number} */ offset) => {
    const sector = (offset + hue / 30) % 12;
    const value =
      lightness - 0.62 * (1 - lightness) * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
    return Math.round(255 * value)
      .toString(16)
      .padStart(2, "0");
  };
  return `#${channel(0)}${channel(8)}${channel(4)}`;
}

/**
 * @param {Role} role
 * @param {number} strand
 * @param {{x: number, y: number, width: number, height: number}} box
 * @param {string} [fill] Of a member.
 */
export function arrowShape(role, strand, { x, y, width, height }, fill = "none") {
  const head = data.hasStrands ? strand * Math.min(7, 0.35 * width) : 0;
  const [tail, tip] = strand > 0 ? [x, x + width] : [x + width, x];
  const [middle, bottom] = [y + height / 2, y + height];
  const corners = [tail, y, tip - head, y, tip, middle, tip - head, bottom, tail, bottom];
  const points = corners.map((value) => +value.toFixed(1)).join(" ");
  return svg("polygon", { points, fill, "stroke-width": 0.8, ...STYLES[role].shape });
}

/**
 * The labels above a row, but for those that would run into the one before.
 * @param {{arrow: Arrow, box: Frame}[]} arrows
 */
function slantingLabels(arrows) {
  const group = svg("g");
  let last = -Infinity;
  for (const { arrow, box } of arrows) {
    const x = box.x + box.width / 2;
    if (Math.abs(x - last) < LABEL_SIZE + 1) continue;
    const transform = `translate(${x.toFixed(1)} ${(box.y - 4).toFixed(1)}) rotate(-45)`;
    const label = shortened(arrow.label, LONGEST_LABEL);
    group.append(svg("text", { transform, ...STYLES[arrow.role].text }, label));
    last = x;
  }
  return group;
}

/** How the rows of one cluster are drawn at one width. */
export class Painter {
  /**
   * @param {Gene[]} genes
   * @param {Row[]} rows The first that will be drawn.
   * @param {number} indent The slots on each side that are kept for neighbours.
   * @param {number} width
   */
  constructor(genes, rows, indent, width) {
    this.colours = new Map(genes.map((gene, index) => [gene, colour(index, genes.length)]));
    // Genes that are named by short numbers would be confused by others.
    const hasNumbers = genes.every(({ label }) => /^\d{1,4}$/.test(label));
    this.numbers = new Map(
      genes.map((gene, at) => [gene, hasNumbers ? gene.label : String(at + 1)]),
    );
    this.labelWidth = widest(
      genes.map((gene) => shortened(gene.label, LONGEST_LABEL)),
      LABEL_SIZE,
    );
    const least = Math.max(LEAST_STEP, widest([...this.numbers.values()], NUMBER_SIZE) + 5);
    this.columns = new Columns(rows, indent, (width - this.labelWidth) / least);
    /** If labels do not fit inside the arrows, numbers do, and the labels slant above the top row. */
    this.isNumbered = (this.labelWidth + 11) * this.columns.slots > width;
    this.width = width;
    const roomy = Math.max(this.labelWidth + 18, 56);
    this.step = Math.max(least, Math.min(roomy, this.room / this.columns.slots));
    this.leastStep = Math.max(least, 0.7 * this.step);
    /** What the rows' key says of their lengths. */
    this.caveat = `Genes are not to scale${this.columns.hasBlanks ? "; lines only align them" : ""}.`;
  }

  /** How far a slanting label reaches, upwards and to the right. */
  get overhang() {
    return this.isNumbered ? SLANT * (this.labelWidth + LABEL_SIZE) : 0;
  }

  get room() {
    return this.width - 2 * ROW_MARGIN - Math.max(0, this.overhang - 10);
  }

  /**
   * The box of each arrow that is in view.
   * @param {Row} row
   * @returns {(Box | undefined)[]}
   */
  layOut(row) {
    return this.columns.layOut(row, this);
  }

  /**
   * The shapes of a row and their size. `shown` has each arrow that is in view, and `top` is where
   * the first line of them starts.
   * @param {Row} row
   * @param {boolean} isFirst
   */
  draw(row, isFirst) {
    const group = svg("g", { "font-family": FONT, "font-size": LABEL_SIZE });
    const laidOut = this.layOut(row);
    const isUnlabelled = (/** @type {Arrow} */ arrow, /** @type {Box | undefined} */ box) =>
      box && isOfCluster(arrow) && this.inscription(arrow, box.width)[0] !== arrow.label;
    const hasHeading = isFirst && row.arrows.some((arrow, at) => isUnlabelled(arrow, laidOut[at]));
    const overhang = hasHeading ? this.overhang : 0;
    const [top, lineHeight] = [3 + overhang, 6 + overhang + ARROW_HEIGHT];
    const boxes = laidOut.map(
      (box) => box && { ...box, x: ROW_MARGIN + box.x, y: top + box.line * lineHeight },
    );
    const shown = boxes.flatMap((box, index) => {
      const arrow = row.arrows[index];
      return box ? [{ arrow, box, element: this.arrow(arrow, box) }] : [];
    });
    const blanks = shown.slice(1).flatMap(({ box }, index) => {
      const end = shown[index].box.x + shown[index].box.width;
      return box.x > end + 1
        ? [`M${(end - 1).toFixed(1)} ${box.y + ARROW_HEIGHT / 2}H${(box.x + 1).toFixed(1)}`]
        : [];
    });
    if (blanks.length > 0)
      group.append(svg("path", { d: blanks.join(""), stroke: CHROMOSOME_INK }));
    shown.forEach(({ element }) => group.append(element));
    if (overhang > 0) group.append(slantingLabels(shown.filter(({ arrow }) => isOfCluster(arrow))));
    [boxes[0], boxes.at(-1)].forEach((box, side) => {
      if (!box || !row.ends[side]) return;
      const corner = { x: box.x + side * box.width - 1.5, y: box.y - 2 };
      group.append(svg("rect", { ...corner, width: 3, height: ARROW_HEIGHT + 4, fill: INK }));
    });
    const right = shown.reduce((most, { box }) => Math.max(most, box.x + box.width), 0);
    const width = Math.min(this.width, right + ROW_MARGIN + overhang);
    return { group, shown, top, width, height: (shown.at(-1)?.box.y ?? top) + ARROW_HEIGHT + 3 };
  }

  /**
   * @param {Arrow} arrow
   * @param {Frame} frame
   */
  arrow(arrow, { x, y, width }) {
    const { gene, strand, role } = arrow;
    const [inset, gap] = [
      role === "neighbour" || role === "passed" ? 2 : 0,
      Math.min(1, width / 9),
    ];
    const box = { x: x + gap, y: y + inset, width: width - 2 * gap };
    const height = ARROW_HEIGHT - 2 * inset;
    const shape = arrowShape(role, strand, { ...box, height }, this.colours.get(gene));
    const [written, size] = this.inscription(arrow, width);
    const middle = x + width / 2 - (data.hasStrands ? strand * Math.min(1.7, width / 14) : 0);
    const position = { x: middle, y: y + ARROW_HEIGHT / 2 + 0.35 * size, "text-anchor": "middle" };
    const text = svg("text", { ...position, "font-size": size, ...STYLES[role].text }, written);
    return svg("g", { class: `gene ${role}` }, shape, text);
  }

  /**
   * The text inside an arrow, and its size. A label is whole or absent, as a part would mislead.
   * @param {Arrow} arrow
   * @param {number} width
   * @returns {[string, number]}
   */
  inscription(arrow, width) {
    const label = shortened(arrow.label, LONGEST_LABEL);
    const number = isOfCluster(arrow) ? (this.numbers.get(arrow.gene) ?? "") : "";
    const text = this.isNumbered && number ? number : label;
    const sizes = this.isNumbered ? [NUMBER_SIZE] : [LABEL_SIZE, NUMBER_SIZE, NUMBER_SIZE - 1];
    const size = sizes.find((each) => textWidth(text, each) <= width - (text === number ? 3 : 7));
    return size ? [text, size] : ["", LABEL_SIZE];
  }
}
