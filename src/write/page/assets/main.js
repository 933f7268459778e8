// Fills the top of the page, and ties the table, the overview, the drawing and the link together.

import { clusters, data } from "./data.js";
import { showDetail } from "./detail.js";
import { counted, grouped, html, part } from "./elements.js";
import { Overview } from "./overview.js";
import { ClusterTable } from "./table.js";

/** @import { Cluster } from "./data.js" */

/**
 * @param {string} selector
 * @param {string[]} lines
 */
function list(selector, lines) {
  const element = part(selector, HTMLElement);
  lines.forEach((line) => element.append(html("li", {}, line)));
  element.closest("details")?.toggleAttribute("hidden", lines.length === 0);
}

function omissions() {
  const [genomes, located] = [
    data.genomeNames.length,
    clusters.filter((cluster) => cluster.places).length,
  ];
  const after = (
    /** @type {number} */ count,
    /** @type {number} */ total,
    /** @type {string} */ noun,
  ) => `the last ${grouped(total - count)} of ${counted(total, noun)}`;
  const notes = [
    data.loci.length > 0 &&
      data.loci.length < genomes &&
      `Ids and coordinates in ${after(data.loci.length, genomes, "genome")}.`,
    data.orders.length < genomes &&
      `Neighbouring genes and the overview in ${after(data.orders.length, genomes, "genome")}.`,
    located < clusters.length &&
      `The genomes of ${after(located, data.total, "cluster")}, redundant ones included.`,
    clusters.length < data.total && `All of ${after(clusters.length, data.total, "cluster")}.`,
  ].filter((note) => note !== false);
  return notes.length > 0 ? [...notes, "lrsearch clusters --all --locate lists every place."] : [];
}

function showHeader() {
  const share =
    data.quorum < data.genomeNames.length ? `at least ${grouped(data.quorum)} of` : "all";
  const title = `Gene clusters in ${share} ${counted(data.genomeNames.length, "genome")}`;
  document.title = part("#title", HTMLElement).textContent = title;
  list(
    "#summary",
    data.summary.map((line) => line.charAt(0).toUpperCase() + line.slice(1)),
  );
  list("#warnings ul", data.warnings);
  list("#omissions ul", omissions());
  part("#warnings summary", HTMLElement).textContent = counted(data.warnings.length, "warning");
  part("#warnings", HTMLDetailsElement).open = data.warnings.length <= 3;
  part("#footer", HTMLElement).textContent =
    `Made by lrsearch ${data.version}, after I. Rusu, Theoretical Computer Science 543 (2014), 90–111.`;
}

const genomeOverview = new Overview(choose);
const clusterTable = new ClusterTable(choose, (listed) => genomeOverview.show(listed));

/** @param {Cluster} cluster */
function show(cluster) {
  clusterTable.reveal(cluster);
  genomeOverview.point(cluster);
  showDetail(cluster);
}

/** @param {Cluster} cluster */
function choose(cluster) {
  show(cluster);
  // In a notebook the page has no address of its own.
  if (location.protocol !== "about:") history.replaceState(null, "", `#cluster=${cluster.number}`);
}

function followLink() {
  const number = Number(/^#cluster=(\d+)$/.exec(location.hash)?.[1] ?? 1);
  const missing = html("p", {}, `This page has no cluster ${number}.`);
  if (clusters[number - 1]) show(clusters[number - 1]);
  else part("#detail", HTMLElement).replaceChildren(missing);
}

showHeader();
part("main", HTMLElement).hidden = clusters.length === 0;
clusterTable.filter();
followLink();
addEventListener("hashchange", followLink);

let drawnWidth = part("main", HTMLElement).clientWidth;
new ResizeObserver(([{ target }]) => {
  // A scroll bar that comes or goes is no reason to close the rows that are open.
  if (Math.abs(target.clientWidth - drawnWidth) < 24) return;
  drawnWidth = target.clientWidth;
  genomeOverview.show(genomeOverview.listed);
  if (clusterTable.chosen) showDetail(clusterTable.chosen);
}).observe(part("main", HTMLElement));
