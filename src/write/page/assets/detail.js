// The chosen cluster: its arrangements and their genomes, its genes, and who lacks it.

import { absencesOf, data } from "./data.js";
import { Painter } from "./drawing.js";
import { addInSteps, button, counted, grouped, html, part, svg } from "./elements.js";
import { download, figure, legend } from "./figure.js";
import { explain, hideTooltip } from "./hover.js";
import { NEIGHBOURS, Rows, describe } from "./rows.js";

/** @import { Cluster, Place } from "./data.js" */
/** @import { Row } from "./rows.js" */

/** Rows come in steps of about this many arrows, and of at most this many rows. */
const ARROWS_AT_ONCE = 3000;
const ROWS_AT_ONCE = 20;
/** As the style sheet has them: the width of a row's name, and the window below which it is above. */
const NAME_WIDTH = 178;
const NARROW_WINDOW = 600;

const detail = part("#detail", HTMLElement);

/** @type {WeakMap<Element, Row>} */
const drawnRows = new WeakMap();

/**
 * @param {Row} row
 * @param {HTMLElement} name
 * @param {Painter} painter
 */
function rowElement(row, name, painter) {
  const { group, arrows, width, height, lines } = painter.draw(row);
  const spoken = row.arrows.map(
    (arrow) => `${arrow.label} ${arrow.strand > 0 ? "forward" : "reverse"}`,
  );
  const image = svg("svg", { width, height, role: "img", "aria-label": spoken.join(", ") }, group);
  explain(image, arrows, (index) => describe(row.arrows[index]));
  const element = html("div", { class: lines > 1 ? "row wraps" : "row" }, name, image);
  drawnRows.set(element, row);
  return element;
}

/** The arrangements of one cluster, each of which opens to its genomes. */
class Drawing {
  /** @param {Cluster} cluster */
  constructor(cluster) {
    this.rows = new Rows(cluster);
    const lengths = cluster.orders.slice(0, ROWS_AT_ONCE).map((order) => order.copies.length);
    // A few extra copies are allowed for; a row with many is squeezed or wraps.
    const length = Math.min(Math.max(...lengths), lengths[0] + 2);
    const width = detail.clientWidth - (innerWidth > NARROW_WINDOW ? NAME_WIDTH : 0);
    /** Arrangements leave room for neighbours, so that an opened row's genes line up with its own. */
    this.indent = cluster.orders[0].circular || innerWidth <= NARROW_WINDOW ? 0 : NEIGHBOURS;
    this.painter = new Painter(this.rows.genes, length + 2 * this.indent, width);
    this.step = Math.max(1, Math.min(ROWS_AT_ONCE, Math.floor(ARROWS_AT_ONCE / length)));
    this.element = html("div", { id: "drawing" });
    this.key = html("p", { class: "note" });
    addInSteps(this.element, [...cluster.orders.keys()], this.step, (index) =>
      this.arrangement(index),
    );
    this.update();
  }

  /** @param {number} index */
  arrangement(index) {
    const [row, genomes] = [
      this.rows.ofArrangement(index),
      html("div", { class: "genomes", hidden: "" }),
    ];
    const toggle = button(row.name, () => {
      genomes.hidden = !genomes.hidden;
      toggle.ariaExpanded = String(!genomes.hidden);
      genomes.replaceChildren();
      if (!genomes.hidden)
        addInSteps(genomes, this.rows.placesWith(index), this.step, (place) => this.place(place));
      this.update();
    });
    toggle.ariaExpanded = "false";
    toggle.disabled = this.rows.places.length === 0;
    return html(
      "div",
      { class: "arrangement" },
      rowElement({ ...row, indent: this.indent }, toggle, this.painter),
      genomes,
    );
  }

  /** @param {Place} place */
  place(place) {
    const row = this.rows.ofPlace(place);
    return rowElement(
      row,
      html("div", {}, row.name, html("small", {}, row.note ?? "")),
      this.painter,
    );
  }

  /** The rows that are on show, from the top. */
  shown() {
    return [...this.element.querySelectorAll(".row")].flatMap(
      (element) => drawnRows.get(element) ?? [],
    );
  }

  update() {
    const advice = this.rows.places.length > 0 ? "Open one to see its genomes. " : "";
    this.key.textContent = `Rows are turned to agree. ${advice}${legend(this.shown())}`;
  }

  /** @param {string} title */
  save(title) {
    const rows = this.shown();
    const hidden = this.rows.cluster.orders.length - rows.filter((row) => !row.note).length;
    const omission = hidden > 0 ? `Not drawn: ${counted(hidden, "rarer arrangement")}.` : "";
    // With no genome on show, the room for neighbours would be a blank.
    const drawn = rows.some((row) => row.note) ? rows : rows.map((row) => ({ ...row, indent: 0 }));
    download(
      figure(title, drawn, this.painter, omission),
      `cluster-${this.rows.cluster.number}.svg`,
    );
  }
}

/**
 * The genes' products, if any is known.
 * @param {Painter} painter
 */
function geneTable(painter) {
  const genes = [...painter.colours];
  if (genes.every(([gene]) => !gene.product && gene.label === gene.name)) return [];
  const hasFamilies = genes.some(([gene]) => gene.label !== gene.name);
  const headings = ["Gene", ...(hasFamilies ? ["Family"] : []), "Product"];
  const body = html("tbody");
  const line = (/** @type {typeof genes[0]} */ [gene, colour]) => {
    const name = html(
      "td",
      {},
      html("span", { class: "swatch", style: `background: ${colour}` }),
      gene.label,
    );
    const cells = [...(hasFamilies ? [gene.name] : []), gene.product].map((text) =>
      html("td", {}, text),
    );
    return html("tr", {}, name, ...cells);
  };
  addInSteps(body, genes, 40, line, (more) =>
    html("tr", {}, html("td", { colspan: headings.length }, more)),
  );
  const head = html(
    "thead",
    {},
    html("tr", {}, ...headings.map((heading) => html("th", {}, heading))),
  );
  return [html("h3", {}, "Genes"), html("table", { id: "genes" }, head, body)];
}

/**
 * The genomes that do not hold a cluster, by cause.
 * @param {Cluster} cluster
 */
function absenceList(cluster) {
  const absent = data.genomeNames.length - cluster.support;
  if (absent === 0) return [html("h3", {}, "Every genome holds it")];
  const heading = html("h3", {}, `Not held by ${counted(absent, "genome")}`);
  if (cluster.absences === undefined) return [heading];
  /** @type {Map<string, string[]>} */
  const byCause = new Map();
  for (const { genome, count, genes } of absencesOf(cluster)) {
    const more = count > genes.length ? ` and ${grouped(count - genes.length)} more` : "";
    const named = `missing ${genes.map((gene) => gene.label).join(", ")}${more}`;
    const lacks = count === cluster.size ? "missing all of the genes" : named;
    const cause = count === 0 ? "all genes present, but they lie apart" : lacks;
    byCause
      .set(cause, byCause.get(cause) ?? [])
      .get(cause)
      ?.push(data.genomeNames[genome]);
  }
  const causes = [...byCause].sort(([, one], [, other]) => other.length - one.length);
  const list = html("div", { id: "absences" });
  addInSteps(list, causes, 12, ([cause, names]) => {
    const [summary, items] = [
      html("summary", {}, `${counted(names.length, "genome")}: ${cause}`),
      html("ul"),
    ];
    names.forEach((name) => items.append(html("li", {}, name)));
    return html("details", { class: "absence", ...(absent <= 12 && { open: "" }) }, summary, items);
  });
  return [heading, list];
}

/** @param {Cluster} cluster */
export function showDetail(cluster) {
  hideTooltip();
  const drawing = new Drawing(cluster);
  const held = `${grouped(cluster.support)} of ${counted(data.genomeNames.length, "genome")}`;
  const title = `Cluster ${cluster.number}: ${counted(cluster.size, "gene")}, in ${held}`;
  const notes = [
    cluster.redundant && "It is redundant: it mostly overlaps better clusters.",
    cluster.places === undefined && "Its genomes were left out of this page.",
  ];
  const link = html("a", { href: `#cluster=${cluster.number}` }, "Link");
  const save = button("Download SVG", () => drawing.save(title), { id: "download" });
  detail.replaceChildren(
    html("div", { class: "controls" }, html("h2", {}, title), link, save),
    ...notes.flatMap((note) => (note ? [html("p", { class: "note" }, note)] : [])),
    drawing.element,
    drawing.key,
    ...geneTable(drawing.painter),
    ...absenceList(cluster),
  );
}
