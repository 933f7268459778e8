// The rows that are on show, as one SVG file.

import { FONT, shortened, textWidth } from "./drawing.js";
import { html, svg } from "./elements.js";
import { describe } from "./rows.js";

/** @import { Painter } from "./drawing.js" */
/** @import { Row } from "./rows.js" */

const MARGIN = 14;
const LINE = 16;

/**
 * What the shapes mean, for those that `rows` have.
 * @param {Row[]} rows
 */
export function legend(rows) {
  const has = (/** @type {string} */ role) =>
    rows.some((row) => row.arrows.some((arrow) => arrow.role === role));
  const meanings = [
    has("neighbour") && "White: a neighbouring gene.",
    has("passed") && "Grey and dashed: a gene that was passed over.",
    rows.some((row) => row.ends.includes(true)) && "Bar: the end of a chromosome or contig.",
    "Genes are not to scale.",
  ];
  return meanings.filter(Boolean).join(" ");
}

/**
 * @param {string} title
 * @param {Row[]} rows
 * @param {Painter} painter
 * @param {string} omission What the rows leave out, if anything.
 */
export function figure(title, rows, painter, omission) {
  const body = svg("g", { "font-family": FONT, fill: "#111" });
  let [y, right] = [MARGIN + 14, 0];
  /** @type {(text: string, x: number, baseline: number, size: number) => SVGTextElement} */
  const write = (text, x, baseline, size) => {
    right = Math.max(right, x + textWidth(text, size + 1));
    return body.appendChild(svg("text", { x, y: baseline, "font-size": size }, text));
  };
  write(title, MARGIN, y, 14).setAttribute("font-weight", "bold");
  y += 12;

  const names = rows.map((row) => shortened(row.name, 44));
  const left =
    MARGIN + 22 + names.reduce((widest, name) => Math.max(widest, textWidth(name, 12)), 0);
  rows.forEach((row, index) => {
    const { group, arrows, width, height } = painter.draw(row);
    arrows.forEach((arrow, at) => arrow.prepend(svg("title", {}, describe(row.arrows[at]))));
    group.setAttribute("transform", `translate(${left.toFixed(1)} ${y.toFixed(1)})`);
    body.append(group);
    write(names[index], MARGIN + (row.note ? 12 : 0), y + painter.lineHeight - 8, 12);
    [y, right] = [y + Math.max(height, painter.lineHeight) + 5, Math.max(right, left + width)];
  });

  y += 6;
  for (const [gene, fill] of [...painter.colours].filter(([each]) => each.product)) {
    body.append(
      svg("rect", {
        x: MARGIN,
        y: y + 2,
        width: 10,
        height: 10,
        fill,
        stroke: "#333",
        "stroke-width": 0.6,
      }),
    );
    write(`${gene.label}: ${shortened(gene.product, 110)}`, MARGIN + 16, y + 11, 11);
    y += LINE;
  }
  write(`${legend(rows)} ${omission}`, MARGIN, y + 13, 10).setAttribute("fill", "#555");

  const [width, height] = [Math.ceil(right + MARGIN), Math.ceil(y + LINE + MARGIN)];
  const background = svg("rect", { width, height, fill: "#FFFFFF" });
  return svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svg("title", {}, title),
    background,
    body,
  );
}

/**
 * @param {SVGSVGElement} image
 * @param {string} name
 */
export function download(image, name) {
  // XML has no way to write control characters.
  const text = new XMLSerializer().serializeToString(image).replace(/[^\t\n\r -\uFFFD]/g, " ");
  const href = URL.createObjectURL(new Blob([text, "\n"], { type: "image/svg+xml" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
