// Who has the chosen cluster: all genomes, along their tree or by group.

import { data } from "./data.js";
import { button, choice, html } from "./elements.js";
import { leaves } from "./genomes.js";
import { drawGroups } from "./groups.js";
import { explain } from "./hover.js";
import { NEITHER, standingsOf } from "./standings.js";
import { drawTree, namedLeaves } from "./tree.js";

/** @import { Rows } from "./rows.js" */
/** @import { Sheet } from "./sheet.js" */

/** It stays when another cluster is chosen. */
let isByGroup = data.groups !== undefined;

export class Presence {
  /**
   * @param {Rows} rows
   * @param {number} width
   * @param {Set<number>} picked
   * @param {(genome: number) => void} pick
   */
  constructor(rows, width, picked, pick) {
    this.view = { standings: standingsOf(rows), picked, width };
    this.pick = pick;
    this.showsAllGroups = false;
    /** Of the leaves that are named, where not all can be. */
    this.firstNamed = this.busiestStart(namedLeaves(width));
    /** @type {Sheet[]} */
    this.sheets = [];
    this.body = html("div", { id: "presence" });
    const views = [`By ${data.groups?.heading}`, data.tree ? "Along the tree" : "In input order"];
    const switcher = choice("presence-view", views, Number(!isByGroup), (index) => {
      isByGroup = index === 0;
      this.draw();
    });
    const heading = html("h3", {}, "Who has it");
    this.elements = [
      html("div", { class: "controls" }, heading, data.groups ? switcher : ""),
      this.body,
    ];
    this.draw();
  }

  /**
   * Where the `length` leaves with the most holders and near holders start.
   * @param {number} length
   */
  busiestStart(length) {
    const has = leaves.map(({ genome }) => Number(this.view.standings[genome] !== NEITHER));
    let [count, most, first, last] = [0, -1, 0, 0];
    for (let end = 0; end < has.length; end++) {
      count += has[end] - (has[end - length] ?? 0);
      if (count > most) [most, first, last] = [count, end, end];
      else if (count === most && last === end - 1) last = end;
    }
    // Of equally good ones in a row, the middle one has the holders in its middle.
    return ((first + last) >> 1) + 1 - length;
  }

  /** Keeps the keyboard's focus, and its position within a drawing. */
  draw(current = 0) {
    const focused = [...this.body.children].findIndex((child) => child === document.activeElement);
    this.sheets = [];
    this.body.replaceChildren(...(isByGroup ? this.byGroup() : this.alongTree(current)));
    const again = this.body.children[focused];
    if (again instanceof SVGElement || again instanceof HTMLElement)
      again.focus({ preventScroll: true });
  }

  /**
   * @param {{sheet: Sheet, targets: {element: Element, text: string}[]}} drawing
   * @param {string} label
   * @param {(index: number) => void} [choose]
   */
  image({ sheet, targets }, label, choose, current = 0) {
    const image = sheet.image({ role: "group", "aria-label": `${label}; the arrow keys move` });
    const elements = targets.map(({ element }) => element);
    explain(image, elements, (index) => targets[index].text, choose, current);
    this.sheets.push(sheet);
    return image;
  }

  byGroup() {
    const drawing = drawGroups(this.view.standings, this.view.width, this.showsAllGroups);
    const showAll = () => {
      this.showsAllGroups = true;
      this.draw();
      this.body.querySelector("svg")?.focus({ preventScroll: true });
    };
    const more = drawing.isFolded ? [button("Show all groups", showAll, { class: "more" })] : [];
    return [this.image(drawing, "The groups"), ...more];
  }

  /** @param {number} current */
  alongTree(current) {
    const length = Math.min(leaves.length, namedLeaves(this.view.width));
    const from = Math.max(0, Math.min(this.firstNamed, leaves.length - length));
    const images = [];
    let advice = "Choose genomes here to draw only their rows.";
    if (length < leaves.length) {
      const whole = drawTree(this.view, 0, leaves.length, [from, from + length]);
      const enlarge = (/** @type {number} */ index) => {
        this.firstNamed = whole.targets[index].leaf - (length >> 1);
        this.draw(index);
      };
      images.push(this.image(whole, "All genomes; Enter enlarges a part", enlarge, current));
      advice =
        "Choose a part of the upper tracks to enlarge it, and genomes below to draw only their rows.";
    }
    const named = drawTree(this.view, from, from + length);
    const pick = (/** @type {number} */ index) => {
      this.pick(leaves[from + index].genome);
      this.draw(index);
    };
    images.push(this.image(named, "Genomes; Enter picks one to draw", pick, current));
    return [...images, html("p", { class: "note" }, advice)];
  }
}
