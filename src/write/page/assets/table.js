// The table of clusters, which sorts and searches.

import { clusters } from "./clusters.js";
import { data } from "./data.js";
import { addInSteps, button, counted, grouped, html, part } from "./elements.js";
import { genesMatching } from "./labels.js";

/** @import { Cluster } from "./clusters.js" */

const LINES_AT_ONCE = 300;
const GENES_NAMED = 30;

/** @param {Cluster} cluster */
function geneLabels({ arrangements: [{ copies }] }) {
  const labels = copies.slice(0, GENES_NAMED).map((copy) => copy.gene.label);
  return labels.join(" ") + (copies.length > GENES_NAMED ? " …" : "");
}

/**
 * @typedef {object} Column
 * @property {string} heading
 * @property {string} title
 * @property {(cluster: Cluster) => number | string} value
 * @property {number} [decimals]
 * @property {boolean} [isLeftOut]
 */

/** @type {Column[]} */
const ALL_COLUMNS = [
  {
    heading: "#",
    title: `Its rank, by ${data.hasScores ? "score" : "size times support"}`,
    value: (cluster) => cluster.number,
  },
  {
    heading: "Score",
    title: "About how many breaks an ordinary stretch of its size would have suffered; no p-value",
    value: (cluster) => cluster.score,
    decimals: clusters[0]?.score >= 10 ? 1 : 3,
    isLeftOut: !data.hasScores,
  },
  { heading: "Size", title: "Its distinct genes", value: (cluster) => cluster.size },
  { heading: "Support", title: "The genomes that hold it", value: (cluster) => cluster.support },
  { heading: "Near", title: "The genomes that nearly hold it", value: (cluster) => cluster.near },
  {
    heading: "Lineages",
    title: "The lineages that hold it",
    value: (cluster) => cluster.lineages,
    isLeftOut: !data.hasScores,
  },
  {
    heading: "Arrangements",
    title: "Its distinct signed orders",
    value: (cluster) => cluster.arrangements.length,
    isLeftOut: data.hasScores,
  },
  { heading: "Genes", title: "Its commonest arrangement", value: geneLabels },
];
const COLUMNS = ALL_COLUMNS.filter((column) => !column.isLeftOut);

const tableBody = part("#clusters tbody", HTMLElement);
const searchBox = part("#search", HTMLInputElement);
const redundantBox = part("#redundant", HTMLInputElement);

export class ClusterTable {
  /**
   * @param {(cluster: Cluster) => void} choose
   * @param {(listed: Cluster[]) => void} onList Hears which clusters the search and the switch leave.
   */
  constructor(choose, onList) {
    this.choose = choose;
    this.onList = onList;
    this.sorting = data.hasScores ? { column: 1, direction: -1 } : { column: 0, direction: 1 };
    /** @type {Cluster[]} */
    this.listed = [];
    /** @type {Cluster | undefined} */
    this.chosen = undefined;
    this.headings = COLUMNS.map(({ heading, title }, column) => {
      const sort = button(heading, () => this.sortBy(column), { title });
      return html("th", { scope: "col", class: column < COLUMNS.length - 1 ? "number" : "" }, sort);
    });
    part("#clusters thead tr", HTMLElement).append(...this.headings);
    part("#redundant-label", HTMLElement).hidden = !clusters.some((cluster) => cluster.redundant);
    searchBox.addEventListener("input", () => this.filter());
    redundantBox.addEventListener("change", () => this.filter());
    tableBody.addEventListener("keydown", (event) => this.move(event));
  }

  filter() {
    const text = searchBox.value.trim().toLowerCase();
    const offered = clusters.filter((cluster) => redundantBox.checked || !cluster.redundant);
    const found = text ? genesMatching(text) : undefined;
    this.listed = offered.filter(
      (cluster) => !found || cluster.arrangements[0].copies.some((copy) => found.has(copy.gene)),
    );
    const all = counted(offered.length, "cluster");
    part("#shown", HTMLElement).textContent = found
      ? `${grouped(this.listed.length)} of ${all} match`
      : all;
    this.fill();
    this.onList(this.listed);
  }

  /**
   * Counts start with the greatest.
   * @param {number} column
   */
  sortBy(column) {
    const first = column === 0 || column === COLUMNS.length - 1 ? 1 : -1;
    this.sorting = {
      column,
      direction: column === this.sorting.column ? -this.sorting.direction : first,
    };
    this.fill();
  }

  fill() {
    const { column, direction } = this.sorting;
    const keyed = this.listed.map((cluster) => ({ cluster, key: COLUMNS[column].value(cluster) }));
    keyed.sort(
      (one, other) => direction * (Number(one.key > other.key) - Number(one.key < other.key)),
    );
    this.headings.forEach((heading, index) => {
      heading.ariaSort = index !== column ? null : direction > 0 ? "ascending" : "descending";
    });
    tableBody.replaceChildren();
    const wrap = (/** @type {HTMLElement} */ more) =>
      html("tr", {}, html("td", { colspan: COLUMNS.length }, more));
    addInSteps(tableBody, keyed, LINES_AT_ONCE, ({ cluster }) => this.line(cluster), wrap);
    this.mark(this.chosen);
  }

  /** @param {Cluster} cluster */
  line(cluster) {
    const cells = COLUMNS.map((column) => {
      const value = column.value(cluster);
      if (typeof value === "string") return html("td", { title: value }, value);
      const text = column.decimals ? value.toFixed(column.decimals) : grouped(value);
      return html("td", { class: "number" }, text);
    });
    const attributes = {
      "data-cluster": cluster.number,
      tabindex: -1,
      class: cluster.redundant ? "redundant" : "",
    };
    const line = html("tr", attributes, ...cells);
    line.addEventListener("click", (event) => {
      this.choose(cluster);
      // In a narrow window the drawing is out of sight. The arrow keys must not lose the table.
      const drawing = part("#detail", HTMLElement);
      if (event.isTrusted && drawing.getBoundingClientRect().top > innerHeight)
        drawing.scrollIntoView();
    });
    return line;
  }

  /**
   * The table is one stop for the Tab key: the chosen line, or else the first.
   * @param {Cluster | undefined} chosen
   */
  mark(chosen) {
    this.chosen = chosen;
    const lines = [...tableBody.querySelectorAll("tr")].filter((line) => line.dataset.cluster);
    const current = lines.find((line) => line.dataset.cluster === String(chosen?.number));
    for (const line of lines) {
      line.ariaCurrent = line === current ? "true" : null;
      line.tabIndex = line === (current ?? lines[0]) ? 0 : -1;
    }
    return current;
  }

  /**
   * Switches on the redundant clusters if need be, and scrolls to one.
   * @param {Cluster} cluster
   */
  reveal(cluster) {
    if (cluster.redundant && !redundantBox.checked) redundantBox.click();
    const [line, frame] = [this.mark(cluster), part("#table-frame", HTMLElement)];
    const top = (line?.offsetTop ?? NaN) - frame.scrollTop;
    if (top < 30 || top > frame.clientHeight - 30) frame.scrollTop += top - frame.clientHeight / 2;
  }

  /** @param {KeyboardEvent} event */
  move(event) {
    const line = event.target;
    if (!(line instanceof HTMLTableRowElement)) return;
    const moves = {
      ArrowDown: line.nextElementSibling,
      ArrowUp: line.previousElementSibling,
      Enter: line,
      " ": line,
    };
    const next = new Map(Object.entries(moves)).get(event.key);
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    (next.querySelector("button") ?? next).focus();
    next.click();
  }
}
