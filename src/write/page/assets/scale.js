// Draws genomes' rows with each gene at its bases, all at one scale.

import { NEIGHBOURS, data } from "./data.js";
import { ARROW_HEIGHT, CHROMOSOME_INK, MISSING_INK, Painter, ROW_MARGIN } from "./drawing.js";
import { grouped, svg } from "./elements.js";
import { roundBelow, textWidth } from "./sheet.js";

/** @import { Box } from "./columns.js" */
/** @import { Gene } from "./data.js" */
/** @import { Frame } from "./drawing.js" */
/** @import { Arrow, Row } from "./rows.js" */
/** @import { Sheet } from "./sheet.js" */

/** The share of the width on each side that is left for neighbours, which are cut off beyond it. */
const NEIGHBOUR_SHARE = 0.07;

/**
 * The bases from which and to which each arrow runs, counted from the row's first gene that is no
 * neighbour; or nothing, if some gene has no coordinates. A missing gene is a point.
 * @param {Row} row
 */
function measure({ arrows, isTurned }) {
  /** @type {[number, number][]} */
  const extents = [];
  let [shift, lastStart, lastEnd] = [0, -Infinity, 0];
  for (const { role, locus } of arrows) {
    if (role === "missing") {
      extents.push([NaN, NaN]);
      continue;
    }
    if (!locus?.bases) return undefined;
    // The chromosome's length is not known, so a gene across the origin is drawn from there on.
    const [low, high] = [locus.bases[0] < locus.bases[1] ? locus.bases[0] : 0, locus.bases[1]];
    const [start, end] = isTurned ? [-high, -low] : [low, high];
    const hasPassedOrigin = end + shift < lastStart;
    if (hasPassedOrigin) shift = lastEnd - start;
    [lastStart, lastEnd] = [start + shift, end + shift];
    extents.push([lastStart, lastEnd]);
  }
  const [zero] = extents[arrows.findIndex(({ role }) => role === "member")];
  let point = 0;
  return extents.map(([start, end], index) => {
    if (Number.isNaN(start)) return [point, point];
    if (arrows[index].role !== "neighbour") point = end - zero;
    return [start - zero, end - zero];
  });
}

export class ScalePainter extends Painter {
  /**
   * @param {Gene[]} genes
   * @param {Row[]} rows All that may be drawn, the holders' first.
   * @param {number} width
   */
  constructor(genes, rows, width) {
    super(genes, rows.slice(0, 1), NEIGHBOURS, width);
    const measured = rows.filter(measure);
    /** Where the first row has each gene. A row that lacks its first genes is moved to agree. */
    this.starts = new Map();
    for (const row of measured.slice(0, 1)) {
      measure(row)?.forEach(([start], index) => {
        const { gene, role } = row.arrows[index];
        if (role === "member" && !this.starts.has(gene)) this.starts.set(gene, start);
      });
    }
    let bases = 1;
    for (const row of measured) {
      this.extents(row)?.forEach(([, end], index) => {
        if (row.arrows[index].role === "member") bases = Math.max(bases, end);
      });
    }
    this.isNumbered = true;

    this.margin = NEIGHBOUR_SHARE * this.room;
    /** Pixels for each base. */
    this.scale = (this.room - 2 * this.margin) / bases;
    this.caveat = measured.length < rows.length ? "Rows with no line are not to scale." : "";
  }

  /** @param {Row} row */
  extents(row) {
    const [first, member] = [
      row.arrows.find(({ role }) => role !== "neighbour"),
      row.arrows.find(({ role }) => role === "member"),
    ];
    const shift = first === member ? 0 : (this.starts.get(member?.gene) ?? 0);
    return measure(row)?.map(([start, end]) => [start + shift, end + shift]);
  }

  /** @param {number} base */
  xOf(base) {
    return Math.max(0, Math.min(this.room, this.margin + base * this.scale));
  }

  /**
   * @param {Row} row
   * @returns {(Box | undefined)[]}
   */
  layOut(row) {
    const boxes = this.extents(row)?.map(([start, end], index) => {
      const [x, width, { role }] = [
        this.xOf(start),
        this.xOf(end) - this.xOf(start),
        row.arrows[index],
      ];
      if (role === "neighbour" && width < 1) return undefined;
      const cutSide = Number(this.xOf(end) >= this.room) - Number(x <= 0);
      return { x, width: role === "missing" ? 0 : Math.max(1.5, width), line: 0, cutSide };
    });
    return boxes ?? super.layOut(row);
  }

  /**
   * The chromosome is a line behind the genes, and the marks of missing genes lie over them.
   * @param {Row} row
   * @param {boolean} isFirst
   */
  draw(row, isFirst) {
    const drawn = super.draw(row, isFirst);
    const extents = this.extents(row);
    if (!extents) return drawn;
    const [y, ends] = [
      drawn.top + ARROW_HEIGHT / 2,
      [extents[0][0], extents[extents.length - 1][1]],
    ];
    const [x1, x2] = ends.map((base) => ROW_MARGIN + this.xOf(base));
    drawn.group.prepend(svg("line", { x1, x2, y1: y, y2: y, stroke: CHROMOSOME_INK }));
    for (const { arrow, element } of drawn.shown) {
      if (arrow.role === "missing") drawn.group.append(element);
    }
    return { ...drawn, width: Math.max(drawn.width, x2 + ROW_MARGIN) };
  }

  /**
   * @param {Arrow} arrow
   * @param {Frame} frame
   */
  arrow(arrow, frame) {
    const { x, y, width, cutSide } = frame;
    if (width === 0) return svg("g", { class: "gene missing" }, missingMark(x, y - 3));
    const group = super.arrow(arrow, frame);
    if (cutSide) group.firstChild?.replaceWith(cutShape(arrow.strand, frame, cutSide));
    return group;
  }

  /**
   * A label if it fits, and otherwise a number.
   * @param {Arrow} arrow
   * @param {number} width
   * @returns {[string, number]}
   */
  inscription(arrow, width) {
    const fits = arrow.role === "member" && textWidth(arrow.label, 10) < width - 10;
    return fits ? [arrow.label, 10] : super.inscription(arrow, width);
  }

  /**
   * Draws a bar of a round number of bases.
   * @param {Sheet} sheet
   * @param {number} x
   * @param {number} y
   */
  drawBar(sheet, x, y) {
    const bases = roundBelow(110 / this.scale);
    const length = bases * this.scale;
    sheet.line(`M${x} ${y - 7}v6m0-3h${length.toFixed(1)}m0-3v6`, { class: "scale-bar" });
    sheet.write(bases < 1000 ? `${bases} bp` : `${grouped(bases / 1000)} kb`, x + length + 5, y);
  }
}

/**
 * A neighbour that runs out of view. It is left open there, lest it be taken for a short gene.
 * @param {number} strand
 * @param {Frame} frame
 * @param {number} side Where it is cut: -1 on the left, or 1.
 */
function cutShape(strand, { x, y, width }, side) {
  const [cut, end] = side > 0 ? [x + width, x + 1] : [x, x + width - 1];
  const shoulder = end + (data.hasStrands && strand !== side ? side * Math.min(7, width) : 0);
  const [top, middle, bottom] = [y + 2, y + ARROW_HEIGHT / 2, y + ARROW_HEIGHT - 2];
  const corners = [cut, top, shoulder, top, end, middle, shoulder, bottom, cut, bottom];
  const points = corners.map((value) => value.toFixed(1)).join(" ");
  return svg("polyline", { points, fill: "#FFFFFF", stroke: CHROMOSOME_INK, "stroke-width": 0.8 });
}

/**
 * A wedge that points to where a gene would be.
 * @param {number} x
 * @param {number} y Its top.
 */
export function missingMark(x, y) {
  const points = [x - 5, y, x + 5, y, x, y + 10].map((value) => value.toFixed(1)).join(" ");
  return svg("polygon", { points, fill: MISSING_INK, stroke: "#FFFFFF", "stroke-width": 0.8 });
}
