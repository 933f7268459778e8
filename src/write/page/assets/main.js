// Fills the top of the page, and ties the table, the overview, the drawing and the link together.

import { clusters } from "./clusters.js";
import { data } from "./data.js";
import { showDetail } from "./detail.js";
import { counted, grouped, html, part } from "./elements.js";
import { labelGenes } from "./labels.js";
import { Overview } from "./overview.js";
import { ClusterTable } from "./table.js";

/** @import { Cluster } from "./clusters.js" */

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
  const genomes = data.genomeNames.length;
  const located = clusters.filter(({ isLocated }) => isLocated).length;
  const excerpted = clusters.filter(({ packed }) => packed.excerpts).length;
  /** @type {(count: number, total: number, noun: string) => string} */
  const after = (count, total, noun) =>
    `the last ${grouped(total - count)} of ${counted(total, noun)}`;
  const undrawn = clusters.find(({ packed }) => packed.near && !packed.chains);
  const except = `, except around the first ${counted(excerpted, "cluster")}`;
  const notes = [
    data.loci.length > 0 &&
      data.loci.length < genomes &&
      `Ids and coordinates in ${after(data.loci.length, genomes, "genome")}${except}.`,
    data.orders.length < genomes &&
      `The gene orders of ${after(data.orders.length, genomes, "genome")}${except}.`,
    undrawn !== undefined &&
      `The genes of near holders, from cluster ${grouped(undrawn.number)} on.`,
    located < clusters.length &&
      `The genomes of ${after(located, data.total, "cluster")}, redundant ones included.`,
    clusters.length < data.total && `All of ${after(clusters.length, data.total, "cluster")}.`,
    data.warnings.length < data.warningCount &&
      `All of ${after(data.warnings.length, data.warningCount, "warning")}.`,
  ].filter((note) => note !== false);
  return notes.length > 0 ? [...notes, "lrsearch clusters --all --locate lists every place."] : [];
}

function showHeader() {
  const share =
    data.quorum < data.genomeNames.length ? `at least ${grouped(data.quorum)} of` : "all";
  const genomes = counted(data.genomeNames.length, "genome");
  const title = `Gene clusters in ${data.hasScores ? genomes : `${share} ${genomes}`}`;
  document.title = part("#title", HTMLElement).textContent = title;
  list(
    "#summary",
    data.summary.map((line) => line.charAt(0).toUpperCase() + line.slice(1)),
  );
  list("#warnings ul", data.warnings);
  list("#omissions ul", omissions());
  part("#warnings summary", HTMLElement).textContent = counted(data.warningCount, "warning");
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

labelGenes();
showHeader();
part("main", HTMLElement).hidden = clusters.length === 0;
clusterTable.filter();
followLink();
addEventListener("hashchange", followLink);

function redrawDetail() {
  if (clusterTable.chosen) showDetail(clusterTable.chosen);
}

// The genes' ids are those of the genome in the overview.
part("#genome", HTMLElement).addEventListener("change", redrawDetail);

let drawnWidth = part("main", HTMLElement).clientWidth;
new ResizeObserver(([{ target }]) => {
  // A scroll bar that comes or goes is no reason to close the rows that are open.
  if (Math.abs(target.clientWidth - drawnWidth) < 24) return;
  drawnWidth = target.clientWidth;
  genomeOverview.show(genomeOverview.listed);
  redrawDetail();
}).observe(part("main", HTMLElement));
