// The lists under the drawings of the chosen cluster: its genes, and why genomes do not hold it.

import { data } from "./data.js";
import { addInSteps, counted, grouped, html } from "./elements.js";

/** @import { Cluster } from "./clusters.js" */
/** @import { Painter } from "./drawing.js" */
/** @import { Ids } from "./rows.js" */

/**
 * The genes' families and products, and their ids in one holder, as far as any is known.
 * @param {Painter} painter
 * @param {Ids} example
 */
export function geneTable({ colours, numbers }, example) {
  const genes = [...colours.keys()];
  /** @type {[string, string[]][]} */
  const offered = [
    ["Family", genes.map(({ label, name }) => (label === name ? "" : name))],
    [`Id in ${example.name}`, genes.map((gene) => example.ids.get(gene) ?? "")],
    ["Product", genes.map(({ label, product }) => (label === product ? "" : product))],
  ];
  const columns = offered.filter(([, cells]) => cells.some(Boolean));
  if (columns.length === 0) return [];
  const headings = ["Gene", ...columns.map(([heading]) => heading)];
  const body = html("tbody");
  const line = (/** @type {number} */ index) => {
    const gene = genes[index];
    const style = `background: ${colours.get(gene)}`;
    const swatch = html("span", { class: "swatch", style }, numbers.get(gene) ?? "");
    const cells = columns.map(([, texts]) => html("td", {}, texts[index]));
    return html("tr", {}, html("td", {}, swatch, gene.label), ...cells);
  };
  addInSteps(body, [...genes.keys()], 40, line, (more) =>
    html("tr", {}, html("td", { colspan: headings.length }, more)),
  );
  const head = html("tr", {}, ...headings.map((heading) => html("th", {}, heading)));
  return [html("h3", {}, "Genes"), html("table", { id: "genes" }, html("thead", {}, head), body)];
}

/**
 * The genomes that do not hold a cluster, by cause.
 * @param {Cluster} cluster
 */
export function absenceList(cluster) {
  const absent = data.genomeNames.length - cluster.support;
  if (absent === 0) return [html("h3", {}, "Every genome holds it")];
  const heading = html("h3", {}, `Not held by ${counted(absent, "genome")}`);
  if (cluster.packed.absences === undefined) {
    return [
      heading,
      html("p", { class: "note" }, "Which genes each lacks was left out of this page."),
    ];
  }
  /** @type {Map<string, string[]>} */
  const byCause = new Map();
  for (const { genome, count, genes } of cluster.absences()) {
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
