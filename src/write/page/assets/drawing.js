// Draws a row of arrows. Styles are attributes, so that a saved figure looks the same anywhere.

import { data } from "./data.js";
import { svg } from "./elements.js";

/** @import { Gene } from "./data.js" */
/** @import { Attributes } from "./elements.js" */
/** @import { Arrow, Row } from "./rows.js" */

export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const LABEL_SIZE = 11;
const ARROW_HEIGHT = 20;
const LONGEST_LABEL = 18;
const LEAST_STEP = 18;
const SLANT = Math.SQRT1_2;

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

const ruler = document.createElement("canvas").getContext("2d");

/**
 * @param {string} text
 * @param {number} size
 */
export function textWidth(text, size) {
  if (!ruler) return 0.6 * size * text.length;
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/**
 * Ids differ mostly at their ends, so it is the middle that goes.
 * @param {string} text
 * @param {number} most
 */
export function shortened(text, most) {
  const letters = [...text];
  const half = Math.floor((most - 1) / 2);
  return letters.length > most
    ? [...letters.slice(0, most - 1 - half), "…", ...letters.slice(-half)].join("")
    : text;
}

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

/** How the rows of one cluster are drawn at one width. */
export class Painter {
  /**
   * @param {Gene[]} genes
   * @param {number} slots The arrows of a row that should fit on one line.
   * @param {number} width
   */
  constructor(genes, slots, width) {
    this.colours = new Map(genes.map((gene, index) => [gene, colour(index, genes.length)]));
    const widths = genes.map((gene) => textWidth(shortened(gene.label, LONGEST_LABEL), LABEL_SIZE));
    const widest = widths.reduce((one, other) => Math.max(one, other));
    const roomy = Math.max(widest + 18, 56);
    /** Labels that do not fit inside the arrows slant above them. */
    this.slants = (widest + 16) * slots > width;
    this.labelRoom = this.slants ? Math.max(widest, 44) : 0;
    this.room = width - 6 - SLANT * this.labelRoom;
    this.step = Math.max(LEAST_STEP, Math.min(roomy, this.room / slots));
    this.lineHeight = ARROW_HEIGHT + 4 + (this.slants ? SLANT * this.labelRoom + 8 : 0);
  }

  /**
   * The box of each arrow. A row that is a little too long is squeezed, and a longer one wraps.
   * @param {Row} row
   */
  layOut(row) {
    const widthOf = (/** @type {Arrow} */ arrow, /** @type {number} */ step) =>
      arrow.role === "passed" && this.slants ? Math.max(LEAST_STEP - 3, step / 2) : step;
    const fits = (/** @type {number} */ step) =>
      row.arrows.reduce((sum, arrow) => sum + widthOf(arrow, step), row.indent * this.step) <=
      this.room + 0.01;
    const least = this.slants ? LEAST_STEP : 0.7 * this.step;
    let step = this.step;
    while (step > least && !fits(step)) step--;
    if (!fits(step)) step = this.step;
    let [x, line] = [row.indent * this.step, 1];
    return row.arrows.map((arrow) => {
      const width = widthOf(arrow, step);
      if (x > 0 && x + width > this.room + 0.01) [x, line] = [0, line + 1];
      x += width;
      return { x: 3 + x - width, y: line * this.lineHeight - ARROW_HEIGHT - 2, width, line };
    });
  }

  /**
   * The shapes of a row and their size. `arrows` has the group of each arrow in turn.
   * @param {Row} row
   */
  draw(row) {
    const [group, boxes] = [
      svg("g", { "font-family": FONT, "font-size": LABEL_SIZE }),
      this.layOut(row),
    ];
    const arrows = row.arrows.map((arrow, index) =>
      group.appendChild(this.arrow(arrow, boxes[index])),
    );
    [boxes[0], boxes[boxes.length - 1]].forEach((box, side) => {
      if (!row.ends[side]) return;
      const corner = { x: box.x + side * box.width - 1.5, y: box.y - 2 };
      group.append(svg("rect", { ...corner, width: 3, height: ARROW_HEIGHT + 4, fill: "#222" }));
    });
    const right = boxes.reduce((most, box) => Math.max(most, box.x + box.width), 0);
    const lines = boxes.at(-1)?.line ?? 0;
    return {
      group,
      arrows,
      width: right + 3 + SLANT * this.labelRoom,
      height: lines * this.lineHeight,
      lines,
    };
  }

  /**
   * @param {Arrow} arrow
   * @param {{x: number, y: number, width: number}} box
   */
  arrow({ gene, strand, role, label }, { x, y, width }) {
    const inset = role === "member" ? 0 : 2;
    const [left, right, top, bottom] = [x + 1, x + width - 1, y + inset, y + ARROW_HEIGHT - inset];
    const head = data.hasStrands ? strand * Math.min(8, 0.4 * width) : 0;
    const [tail, tip] = strand > 0 ? [left, right] : [right, left];
    const points = [
      tail,
      top,
      tip - head,
      top,
      tip,
      y + ARROW_HEIGHT / 2,
      tip - head,
      bottom,
      tail,
      bottom,
    ];
    const styles = {
      member: { fill: this.colours.get(gene) ?? "none", stroke: "#333" },
      neighbour: { fill: "#FFFFFF", stroke: "#777" },
      passed: { fill: "#E2E2E2", stroke: "#555", "stroke-dasharray": "2 2" },
    };
    const shape = {
      points: points.map((value) => +value.toFixed(1)).join(" "),
      "stroke-width": 0.8,
      ...styles[role],
    };
    const middle = x + width / 2 - head / 4;
    /** @type {Attributes} */
    const position = this.slants
      ? { transform: `translate(${middle.toFixed(1)} ${(y - 2).toFixed(1)}) rotate(-45)` }
      : { x: middle, y: y + ARROW_HEIGHT / 2 + 4, "text-anchor": "middle" };
    const written = fitted(label, this.slants ? this.labelRoom : width - 6);
    const text = svg("text", { ...position, fill: role === "member" ? "#111" : "#555" }, written);
    return svg("g", { class: `gene ${role}` }, svg("polygon", shape), text);
  }
}

/**
 * @param {string} label
 * @param {number} width
 */
function fitted(label, width) {
  let most = LONGEST_LABEL;
  while (most > 3 && textWidth(shortened(label, most), LABEL_SIZE) > width) most--;
  return shortened(label, most);
}
