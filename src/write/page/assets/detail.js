// The chosen cluster: who has it, its gene orders, its genes, and why others do not hold it.

import { data } from "./data.js";
import { button, counted, grouped, html, part } from "./elements.js";
import { download, figure } from "./figure.js";
import { leaves } from "./genomes.js";
import { hideTooltip } from "./hover.js";
import { absenceList, geneTable } from "./lists.js";
import { Orders } from "./orders.js";
import { Presence } from "./presence.js";
import { Rows } from "./rows.js";

/** @import { Cluster } from "./clusters.js" */

/** A page in a hidden frame has no width. */
const LEAST_WIDTH = 280;

const detail = part("#detail", HTMLElement);

/**
 * The genomes that the reader has picked in the tree. They stay when another cluster is chosen.
 * @type {Set<number>}
 */
const pickedGenomes = new Set();

/** @param {Cluster} cluster */
function titlesOf({ number, size, support, near, lineages, score }) {
  const held = `${grouped(support)} of ${counted(data.genomeNames.length, "genome")}`;
  const allLineages = counted(leaves.at(-1)?.lineage ?? 0, "lineage");
  const sentences = [
    data.hasScores && `Score ${score.toFixed(3)}, in ${grouped(lineages)} of ${allLineages}.`,
    near > 0 && `${counted(near, "more genome")} nearly ${near === 1 ? "holds" : "hold"} it.`,
  ];
  const title = `Cluster ${number}: ${counted(size, "gene")}, in ${held}`;
  return [title, sentences.filter(Boolean).join(" ")];
}

/** @param {Cluster} cluster */
export function showDetail(cluster) {
  hideTooltip();
  const [rows, titles] = [new Rows(cluster), titlesOf(cluster)];
  const width = Math.max(LEAST_WIDTH, detail.clientWidth);
  const pick = (/** @type {number} */ genome) => {
    if (!pickedGenomes.delete(genome)) pickedGenomes.add(genome);
    orders.showPicked();
  };
  const presence = cluster.isLocated ? new Presence(rows, width, pickedGenomes, pick) : undefined;
  const orders = new Orders(rows, width, pickedGenomes, () => presence?.draw());
  const example = rows.idsIn(part("#genome", HTMLSelectElement).selectedIndex);
  const save = () => {
    const image = figure(titles, presence?.sheets ?? [], orders.shown(), orders.painter, example);
    download(image, `cluster-${cluster.number}.svg`);
  };
  const notes = [
    titles[1],
    cluster.redundant && "It is redundant: it mostly overlaps better clusters.",
    !cluster.isLocated && "Its genomes were left out of this page.",
    cluster.packed.near &&
      !cluster.packed.chains &&
      "The genes of its near holders were left out of this page.",
  ];
  const controls = [
    html("h2", {}, titles[0]),
    html("a", { href: `#cluster=${cluster.number}` }, "Link"),
    button("Download SVG", save, { id: "download" }),
  ];
  detail.replaceChildren(
    html("div", { class: "controls" }, ...controls),
    html("p", { id: "remarks", class: "note" }, notes.filter(Boolean).join(" ")),
    ...(presence?.elements ?? []),
    ...orders.elements,
    ...geneTable(orders.painter, example),
    ...absenceList(cluster),
  );
}
