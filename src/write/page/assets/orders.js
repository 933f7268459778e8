// The gene orders of the chosen cluster: its holders' rows, and under them its near holders'.

import { NEIGHBOURS, data } from "./data.js";
import { Painter } from "./drawing.js";
import { addInSteps, button, choice, counted, grouped, html, svg } from "./elements.js";
import { leafIndices } from "./genomes.js";
import { explain } from "./hover.js";
import { drawKey } from "./key.js";
import { captionOf, describe, namingMissing } from "./rows.js";
import { ScalePainter } from "./scale.js";
import { printedName } from "./sheet.js";
import { STANDINGS } from "./standings.js";

/** @import { Chain, Place, Site } from "./clusters.js" */
/** @import { Row, Rows } from "./rows.js" */

/**
 * A row, which is made when it is needed.
 * @typedef {object} Entry
 * @property {() => Row} row
 * @property {() => Entry[]} [members] What it opens to, if it stands for several genomes.
 */

/** Rows come in steps of about this many arrows, and of at most this many rows. */
const ARROWS_AT_ONCE = 3000;
const ROWS_AT_ONCE = 20;
/** As the style sheet has them: the width of a row's name, and the window below which it is above. */
const NAME_WIDTH = 228;
const NARROW_WINDOW = 600;

const VIEWS = ["Arrangements", "Genomes", "Genomes to scale"];
const [BY_ARRANGEMENT, BY_GENOME, TO_SCALE] = [0, 1, 2];
const hasBases = data.loci.some(({ bases }) => bases);

/** It stays when another cluster is chosen. */
let chosenView = BY_ARRANGEMENT;

/** @type {WeakMap<Element, Row>} */
const drawnRows = new WeakMap();

/** @param {{genome?: string, text: string}} line */
function captionLine({ genome = "", text }) {
  const { species, rest } = printedName(genome);
  return [text, html("span", { class: "species" }, species), rest];
}

/**
 * @template {Site} T
 * @param {T[]} sites
 * @param {Set<number>} picked If there are any, the sites of other genomes are left out.
 */
function inTreeOrder(sites, picked) {
  const wanted = sites.filter(({ genome }) => picked.size === 0 || picked.has(genome));
  return wanted.sort((one, other) => leafIndices[one.genome] - leafIndices[other.genome]);
}

export class Orders {
  /**
   * @param {Rows} rows
   * @param {number} width
   * @param {Set<number>} picked If there are any, only these genomes have rows of their own.
   * @param {() => void} onUnpick
   */
  constructor(rows, width, picked, onUnpick) {
    this.rows = rows;

    this.picked = picked;
    this.fullWidth = width;
    this.width = width - (innerWidth > NARROW_WINDOW ? NAME_WIDTH : 0);
    this.step = Math.max(1, Math.min(ROWS_AT_ONCE, Math.floor(ARROWS_AT_ONCE / rows.model.length)));
    /** Arrangements leave room for neighbours, so that an opened row's genes line up with its own. */
    this.indent =
      rows.cluster.arrangements[0].circular || innerWidth <= NARROW_WINDOW ? 0 : NEIGHBOURS;

    /** Each section, with the number of rows that it has when all are on show. */
    this.sections = /** @type {{heading: string, element: HTMLElement, total: number}[]} */ ([]);
    this.body = html("div", { id: "drawing" });
    this.key = html("div", { id: "key" });
    this.switcher = choice("order-view", VIEWS.slice(0, hasBases ? 3 : 2), chosenView, (index) => {
      chosenView = index;
      this.draw();
    });
    this.unpick = button("Draw all genomes", () => {
      picked.clear();
      onUnpick();
      this.draw();
      this.switcher.querySelectorAll("input")[chosenView].focus();
    });
    const controls = rows.cluster.isLocated ? [this.switcher, this.unpick] : [];
    const heading = html("div", { class: "controls" }, html("h3", {}, "Gene order"), ...controls);
    this.elements = [heading, this.body, this.key];
    // Any button within may have added or removed rows.
    this.body.addEventListener("click", () => this.drawKey());
    /** @type {Painter} */
    this.painter = this.draw();
  }

  get view() {
    return this.rows.cluster.isLocated ? chosenView : BY_ARRANGEMENT;
  }

  /** Turns to the rows of the genomes that are picked. */
  showPicked() {
    if (chosenView === BY_ARRANGEMENT) chosenView = BY_GENOME;
    this.switcher.querySelectorAll("input")[chosenView].checked = true;
    this.draw();
  }

  /**
   * What the two sections hold in the chosen view.
   * @returns {Entry[][]}
   */
  entries() {
    const { rows, picked } = this;
    const ofPlace = (/** @type {Place} */ place) => ({ row: () => rows.ofPlace(place) });
    // To scale, a missing gene is a mark with no label.
    const noted = this.view === TO_SCALE ? namingMissing : (/** @type {Row} */ row) => row;
    const ofChain = (/** @type {Chain} */ chain) => ({ row: () => noted(rows.ofChain(chain)) });
    if (this.view !== BY_ARRANGEMENT) {
      return [
        inTreeOrder(rows.places, picked).map(ofPlace),
        inTreeOrder(rows.chains, picked).map(ofChain),
      ];
    }
    const holders = rows.cluster.arrangements.map((_, index) => ({
      row: () => ({ ...rows.ofArrangement(index), indent: this.indent }),
      members: () => rows.placesWith(index).map(ofPlace),
    }));
    const near = rows.chainsByKind().map((kind) => ({
      row: () => ({ ...rows.ofKind(kind), indent: this.indent }),
      members: () => kind.map(ofChain),
    }));
    return [holders, near];
  }

  /** Gives the painter that it used. */
  draw() {
    const { rows, view, width } = this;
    const entries = this.entries();
    // A collection of a few dozen genomes is drawn whole.
    const step = view === BY_ARRANGEMENT ? this.step : 3 * this.step;
    const firstRows = (/** @type {number} */ most) =>
      entries.flatMap((section) => section.slice(0, most).map(({ row }) => row()));
    this.painter =
      view === TO_SCALE
        ? new ScalePainter(rows.genes, firstRows(Infinity), width)
        : new Painter(rows.genes, firstRows(step), this.indent, width);
    this.unpick.hidden = this.picked.size === 0 || view === BY_ARRANGEMENT;

    const [top] = entries.flat();
    const counts = [rows.cluster.support, rows.cluster.near];
    this.sections = entries.flatMap((section, index) => {
      if (section.length === 0) return [];
      const element = html("div", { id: ["holders", "near"][index] });
      addInSteps(element, section, step, (entry) => this.entry(entry, entry === top));
      // A genome may hold it more than once, and so count in several rows.
      const hasMore = index === 0 && rows.places.length > counts[index];
      const places = hasMore ? `, with ${counted(rows.places.length, "place")}` : "";
      const heading = `${STANDINGS[index].name} (${grouped(counts[index])}${places})`;
      return [{ heading, element, total: section.length }];
    });
    this.body.replaceChildren(
      ...this.sections.flatMap(({ heading, element }) => [html("h4", {}, heading), element]),
      top ? "" : html("p", {}, "None of the picked genomes has a row for this cluster."),
    );
    this.key.hidden = !top;
    this.drawKey();
    return this.painter;
  }

  /**
   * @param {Entry} entry
   * @param {boolean} isFirst
   * @returns {HTMLElement}
   */
  entry({ row, members }, isFirst) {
    const own = row();
    if (!members) return this.row(own, isFirst);
    const genomes = html("div", { class: "genomes", hidden: "" });
    const toggle = button(captionOf(own)[0].text, () => {
      genomes.hidden = !genomes.hidden;
      toggle.ariaExpanded = String(!genomes.hidden);
      genomes.replaceChildren();
      if (!genomes.hidden)
        addInSteps(genomes, members(), this.step, (each) => this.entry(each, false));
    });
    toggle.ariaExpanded = "false";
    toggle.disabled = !this.rows.cluster.isLocated;
    return html("div", { class: "arrangement" }, this.row(own, isFirst, toggle), genomes);
  }

  /**
   * @param {Row} row
   * @param {boolean} isFirst
   * @param {HTMLElement} [toggle] It takes the place of the caption's first line.
   */
  row(row, isFirst, toggle) {
    const { group, shown, top, width, height } = this.painter.draw(row, isFirst);
    const spoken = row.arrows.map(({ label, strand, role }) =>
      [label, strand > 0 ? "forward" : "reverse", role === "member" ? "" : role].join(" ").trim(),
    );
    const image = svg(
      "svg",
      { width, height, role: "img", "aria-label": spoken.join(", ") },
      group,
    );
    const elements = shown.map(({ element }) => element);
    explain(image, elements, (index) => describe(shown[index].arrow));
    const [first, second] = captionOf(row).map(captionLine);
    const caption = html("div", { class: "caption", style: `--top: ${top - 3}px` });
    caption.append(toggle ?? html("div", {}, ...first), html("small", {}, ...second));
    caption.title = [...caption.children].map((line) => line.textContent).join("\n");
    const element = html("div", { class: "row" }, caption, image);
    drawnRows.set(element, row);
    return element;
  }

  /** The rows that are on show, by section, with a word on those that are not. */
  shown() {
    return this.sections.map(({ heading, element, total }) => {
      const rows = [...element.querySelectorAll(".row")].flatMap((row) => drawnRows.get(row) ?? []);
      const left = total - element.querySelectorAll(":scope > :not(.more)").length;
      const noun = this.view === BY_ARRANGEMENT ? "rarer arrangement" : "more row";
      const isPicked = this.view !== BY_ARRANGEMENT && this.picked.size > 0;
      const omission = left > 0 ? `Not drawn: ${counted(left, noun)}.` : "";
      return { heading: isPicked ? `${heading}, a selection` : heading, rows, omission };
    });
  }

  drawKey() {
    const rows = this.shown().flatMap((section) => section.rows);
    this.key.replaceChildren(drawKey(rows, this.painter, this.fullWidth).image());
  }
}
