// Text, and a sheet to draw on. Styles are attributes, so that a saved figure looks the same anywhere.

import { data } from "./data.js";
import { svg } from "./elements.js";

/** @import { Attributes } from "./elements.js" */

export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
export const INK = "#111111";
export const FAINT_INK = "#5F666D";

/** A name that starts like Escherichia_coli, or with a genus alone, like Salmonella_14028S. */
const SPECIES = /^([A-Z][a-z]{2,}(?:[_ ][a-z]{3,})?)([_ ].*)?$/;

/** Sample_1 is no genus, so most names must have both parts for any to be taken as a species. */
const hasSpecies =
  2 * data.genomeNames.filter((name) => /[_ ]/.test(SPECIES.exec(name)?.[1] ?? "")).length >
  data.genomeNames.length;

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
 * @param {string[]} texts
 * @param {number} size
 */
export function widest(texts, size) {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);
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
 * A genome's name as it is printed: a species is in italics, and has spaces for its underscores.
 * @param {string} name
 * @returns {{species: string, rest: string}}
 */
export function printedName(name) {
  const [, species, rest = ""] = SPECIES.exec(name) ?? [];
  if (!species || !hasSpecies) return { species: "", rest: name };
  return { species: species.replace("_", " "), rest: rest.replaceAll("_", " ") };
}

/**
 * The same, for a `text` element. It is the strain that is shortened, if there is a species.
 * @param {string} name
 * @param {number} most Letters.
 */
export function genomeLabel(name, most) {
  const { species, rest } = printedName(name);
  // A description, such as an accession and a species, says most at its start.
  const letters = [...name];
  if (!species && name.includes(" ") && letters.length > most)
    return [`${letters.slice(0, most - 1).join("")}…`];
  const italic = svg("tspan", { "font-style": "italic" }, shortened(species, most));
  return [...(species ? [italic] : []), shortened(rest, Math.max(7, most - species.length))];
}

/** A drawing that grows to hold what is put into it. */
export class Sheet {
  constructor() {
    this.group = svg("g", { "font-family": FONT, "font-size": 11, fill: INK });
    this.width = 0;
    this.height = 0;
  }

  /**
   * @param {number} right
   * @param {number} bottom
   */
  reach(right, bottom) {
    [this.width, this.height] = [Math.max(this.width, right), Math.max(this.height, bottom)];
  }

  /**
   * Text that starts at `x`, or ends or has its middle there if the attributes say so.
   * @param {string | (Node | string)[]} content
   * @param {number} x
   * @param {number} y The baseline.
   * @param {Attributes} attributes
   */
  write(content, x, y, attributes = {}) {
    const text = svg("text", { x, y, ...attributes }, ...[content].flat());
    const size = Number(attributes["font-size"] ?? 11) + Number("font-weight" in attributes);
    const share = { end: 0, middle: 0.5 }[attributes["text-anchor"]] ?? 1;
    this.reach(x + share * textWidth(text.textContent, size) + 2, y + 4);
    return this.group.appendChild(text);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   * @param {Attributes} attributes
   */
  box(x, y, width, height, attributes) {
    this.reach(x + width + 1, y + height + 1);
    return this.group.appendChild(svg("rect", { x, y, width, height, ...attributes }));
  }

  /**
   * @param {string} path Within what the sheet already holds.
   * @param {Attributes} attributes
   */
  line(path, attributes = {}) {
    const style = { fill: "none", stroke: "#444444", "stroke-width": 0.9, ...attributes };
    this.group.append(svg("path", { d: path, ...style }));
  }

  /**
   * @param {{group: SVGGElement, width: number, height: number}} other
   * @param {number} x
   * @param {number} y
   */
  place({ group, width, height }, x, y) {
    group.setAttribute("transform", `translate(${x.toFixed(1)} ${y.toFixed(1)})`);
    this.group.append(group);
    this.reach(x + width, y + height);
  }

  /** @param {Attributes} attributes */
  image(attributes = {}) {
    const [width, height] = [Math.ceil(this.width), Math.ceil(this.height)];
    const size = { width, height, viewBox: `0 0 ${width} ${height}` };
    return svg("svg", { ...size, ...attributes }, this.group);
  }
}

/**
 * The greatest of 1, 2, 5, 10, 20 and so on that is at most `limit`.
 * @param {number} limit
 */
export function roundBelow(limit) {
  const power = 10 ** Math.floor(Math.log10(Math.max(limit, 1)));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}
