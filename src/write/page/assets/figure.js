// What is on show of the chosen cluster, as one SVG file.

import { ARROW_HEIGHT } from "./drawing.js";
import { html, svg } from "./elements.js";
import { drawKey } from "./key.js";
import { captionOf, describe } from "./rows.js";
import { ScalePainter } from "./scale.js";
import { FAINT_INK, Sheet, genomeLabel, shortened, widest } from "./sheet.js";

/** @import { Painter } from "./drawing.js" */
/** @import { Arrow, Ids, Row } from "./rows.js" */

/** @typedef {{heading: string, rows: Row[], omission: string}} Section */

const MARGIN = 14;
/** Where a panel starts, to the right of its letter. */
const PANEL_LEFT = MARGIN + 18;
const MOST_NAMED = 5;
const BOLD = { "font-weight": "bold" };

/**
 * A row's two lines of caption. One that stands for a single genome is named like that genome's own.
 * @param {Row} row
 */
function drawCaption(row) {
  const sheet = new Sheet();
  const lines = captionOf(
    row.count === 1 && row.genome !== undefined ? { ...row, count: undefined } : row,
  );
  const hasSecond = lines[1].genome || lines[1].text;
  lines.forEach(({ genome = "", text }, index) => {
    const content = [shortened(text, 64), ...genomeLabel(genome, 44)];
    if (index === 0) sheet.write(content, 0, hasSecond ? 9 : 14);
    else if (hasSecond) sheet.write(content, 0, 19.5, { "font-size": 9, fill: FAINT_INK });
  });
  return sheet;
}

/**
 * A list of a row's inserted genes, if some label did not fit into its arrow. Paper has no tooltips.
 * @param {{arrow: Arrow, element: Element}[]} shown
 */
function unnamedInsertions(shown) {
  const inserted = shown.filter(({ arrow }) => arrow.role === "inserted");
  const isNamed = (/** @type {typeof shown[0]} */ { arrow, element }) =>
    !arrow.label || element.querySelector("text")?.textContent;
  const labels = inserted.map(({ arrow }) => shortened(arrow.label, 18) || "various");
  const listed = labels.length > MOST_NAMED ? [...labels.slice(0, MOST_NAMED), "…"] : labels;
  return inserted.every(isNamed) ? "" : `+ ${listed.join(", ")}`;
}

/**
 * @param {Section[]} sections
 * @param {Painter} painter
 */
function drawSections(sections, painter) {
  const sheet = new Sheet();
  const all = sections.flatMap(({ rows }) => rows);
  const captions = new Map(all.map((row) => [row, drawCaption(row)]));
  const left = [...captions.values()].reduce((most, { width }) => Math.max(most, width), 90) + 8;
  // With no neighbour on show, the room for them would be a blank.
  const boxes = all.flatMap((row) => painter.layOut(row).flatMap((box) => box ?? []));
  const spare =
    painter instanceof ScalePainter
      ? 0
      : boxes.reduce((least, { x }) => Math.min(least, x), Infinity);
  const column = boxes.reduce((most, { x, width }) => Math.max(most, x + width), 0);
  let y = 0;
  for (const { heading, rows, omission } of sections) {
    for (const row of rows) {
      const drawn = painter.draw(row, row === all[0]);
      for (const { arrow, element } of drawn.shown)
        element.prepend(svg("title", {}, describe(arrow)));
      if (row === rows[0]) {
        y += Math.max(0, 21 - drawn.top);
        sheet.write(heading, 0, y + drawn.top - 9, BOLD);
      }
      sheet.place(drawn, left - spare, y);
      const [last, unnamed] = [
        drawn.shown[drawn.shown.length - 1].box,
        unnamedInsertions(drawn.shown),
      ];
      const x = left - spare + Math.max(column, last.x + last.width) + 8;
      if (unnamed) sheet.write(unnamed, x, y + last.y + 13, { "font-size": 9, fill: FAINT_INK });
      sheet.place(captions.get(row) ?? new Sheet(), 0, y + drawn.top);
      y += Math.max(drawn.height, ARROW_HEIGHT + 6) + 1;
    }
    if (omission) sheet.write(omission, 0, (y += 14) - 2, { "font-size": 10, fill: FAINT_INK });
    y += 10;
  }
  sheet.place(drawKey(all, painter, Math.max(sheet.width, 420)), 0, y - 4);
  return sheet;
}

/**
 * The genes' numbers and products, in as many columns as fit; or nothing, if the rows say as much.
 * @param {Painter} painter
 * @param {Ids} example They stand in where no gene has a name or a product.
 * @param {number} width
 */
function drawGenes({ colours, numbers, isNumbered }, example, width) {
  const [sheet, genes] = [new Sheet(), [...colours]];
  const isBare = genes.every(([{ label, name, product }]) => label === name && !product);
  const entries = genes.map(([gene]) => {
    const family = gene.label === gene.name ? "" : ` (${shortened(gene.name, 24)})`;
    const text = isBare ? example.ids.get(gene) : gene.product;
    const told = text && text !== gene.label ? `: ${shortened(text, 80)}` : "";
    return { label: shortened(gene.label, 24), family, told };
  });
  const isTelling = entries.some(({ told }) => told);
  if (!isNumbered && !isTelling) return sheet;
  if (isBare && isTelling)
    sheet.write(["With their ids in ", ...genomeLabel(example.name, 44)], 0, 10, {
      "font-size": 10,
    });
  const top = sheet.height;
  const texts = entries.map(({ label, family, told }) => label + family + told);
  const columnWidth = widest(texts, 10) + 40;
  const rows = Math.ceil(genes.length / Math.max(1, Math.floor(width / columnWidth)));
  genes.forEach(([gene, fill], index) => {
    const [x, y] = [Math.floor(index / rows) * columnWidth, top + (index % rows) * 15];
    sheet.box(x + 1, y + 1, 18, 11, { fill, stroke: "#333333", "stroke-width": 0.6 });
    const number = { "font-size": 8, "text-anchor": "middle" };
    if (isNumbered) sheet.write(numbers.get(gene) ?? "", x + 10, y + 9.5, number);
    const { label, family, told } = entries[index];
    const content = [label, svg("tspan", { fill: FAINT_INK }, family), told];
    sheet.write(content, x + 24, y + 10, { "font-size": 10 });
  });
  return sheet;
}

/**
 * A drawing of the page, without what is there only to be pointed at.
 * @param {Sheet} sheet
 */
function forPrint({ group, width, height }) {
  const copy = /** @type {SVGGElement} */ (group.cloneNode(true));
  copy.querySelectorAll(".target").forEach((target) => target.remove());
  return { group: copy, width, height };
}

/**
 * @param {string[]} titles The title, and a line under it.
 * @param {Sheet[]} presence The drawings of who has the cluster.
 * @param {Section[]} sections
 * @param {Painter} painter
 * @param {Ids} example
 */
export function figure([title, subtitle], presence, sections, painter, example) {
  const sheet = new Sheet();
  sheet.write(title, MARGIN, MARGIN + 12, { "font-size": 14, ...BOLD });
  if (subtitle) sheet.write(subtitle, MARGIN, MARGIN + 28, { fill: FAINT_INK });
  const panels = [presence.map(forPrint), sections.length ? [drawSections(sections, painter)] : []];
  panels
    .filter((parts) => parts.length > 0)
    .forEach((parts, index, { length }) => {
      let y = sheet.height + 12;
      if (length > 1) sheet.write("ab"[index], MARGIN, y + 12, { "font-size": 14, ...BOLD });
      for (const drawing of parts) {
        sheet.place(drawing, PANEL_LEFT, y);
        y += drawing.height;
      }
    });
  sheet.place(drawGenes(painter, example, sheet.width - PANEL_LEFT), PANEL_LEFT, sheet.height + 8);
  sheet.reach(sheet.width + MARGIN, sheet.height + MARGIN);
  const image = sheet.image();
  const background = svg("rect", { width: "100%", height: "100%", fill: "#FFFFFF" });
  image.prepend(svg("title", {}, title), background);
  return image;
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
