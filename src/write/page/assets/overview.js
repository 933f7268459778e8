// Where the listed clusters lie along one genome.

import { clusters } from "./clusters.js";
import { data } from "./data.js";
import { counted, html, part, svg } from "./elements.js";
import { chromosomeAt, orderOf } from "./genomes.js";
import { explain } from "./hover.js";
import { shortened, textWidth } from "./sheet.js";

/** @import { Cluster } from "./clusters.js" */
/** @import { Chromosome } from "./genomes.js" */

/** All genes together fill about this many lines at most. */
const MOST_LINES = 8;
const TRACK = { height: 34, bar: 12, top: 14, gap: 4 };

const overview = part("#overview", HTMLElement);
const genomeChoice = part("#genome", HTMLSelectElement);

/**
 * Chromosomes flow like words, so that hundreds of contigs fit too.
 * @param {Chromosome[]} chromosomes
 * @param {number} width
 */
function layOut(chromosomes, width) {
  const longest = chromosomes.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const scale = Math.min(
    width / longest,
    (MOST_LINES * width) / chromosomes[chromosomes.length - 1].end,
  );
  const gap = Math.min(TRACK.gap, (2 * width) / chromosomes.length);
  let [x, y] = [0, 0];
  const corners = new Map();
  for (const chromosome of chromosomes) {
    const length = (chromosome.end - chromosome.start) * scale;
    if (x > 0 && x + length > width) [x, y] = [0, y + TRACK.height];
    corners.set(chromosome, { x, y: y + TRACK.top });
    x += length + gap;
  }
  /** @type {(chromosome: Chromosome, start: number, end: number) => Record<string, number>} */
  const box = (chromosome, start, end) => {
    const corner = corners.get(chromosome);
    const left = corner.x + (start - chromosome.start) * scale;
    return { x: left, y: corner.y, width: Math.max(0.7, (end - start) * scale), height: TRACK.bar };
  };
  return { box, height: y + TRACK.height + 4 };
}

export class Overview {
  /** @param {(cluster: Cluster) => void} choose */
  constructor(choose) {
    this.choose = choose;
    /** @type {Cluster[]} */
    this.listed = [];
    /** @type {Cluster | undefined} */
    this.chosen = undefined;
    /** @type {(cluster: Cluster) => Record<string, number>[]} */
    this.boxesOf = () => [];
    this.pointers = svg("g", { class: "chosen", "pointer-events": "none" });
    this.note = html("p", { class: "note" });
    data.orders.forEach((_, genome) => genomeChoice.append(new Option(data.genomeNames[genome])));
    // The first genome may hold nothing.
    const holder = clusters.slice(0, 1).flatMap((best) => best.places())[0]?.genome;
    genomeChoice.selectedIndex = holder < data.orders.length ? holder : 0;
    genomeChoice.addEventListener("change", () => this.show(this.listed));
  }

  /** @param {Cluster[]} listed */
  show(listed) {
    const genome = genomeChoice.selectedIndex;
    const [chromosomes, width] = [orderOf(genome)?.chromosomes ?? [], overview.clientWidth];
    const { box, height } = layOut(chromosomes, width);
    const label = "Clusters along the genome; the left and right keys move, and Enter chooses";
    const image = svg("svg", { width, height, role: "group", "aria-label": label });
    for (const chromosome of chromosomes) {
      const [bar, name] = [
        box(chromosome, chromosome.start, chromosome.end),
        shortened(chromosome.name, 30),
      ];
      image.append(svg("rect", { class: "chromosome", ...bar, y: bar.y + 5, height: 2 }));
      if (textWidth(name, 11) < bar.width)
        image.append(svg("text", { x: bar.x, y: bar.y - 3 }, name));
    }
    this.listed = listed;
    this.boxesOf = (cluster) =>
      cluster.places(genome, genome).flatMap(({ first, length }) => {
        const home = chromosomeAt(chromosomes, first);
        const wrapped = first + length - home.end;
        if (wrapped <= 0) return [box(home, first, first + length)];
        return [box(home, first, home.end), box(home, home.start, home.start + wrapped)];
      });
    const marks = listed.flatMap((cluster) =>
      this.boxesOf(cluster).map((bar) => ({ cluster, bar })),
    );
    marks.sort((one, other) => one.bar.y - other.bar.y || one.bar.x - other.bar.x);
    const shapes = marks.map(({ bar }, index) =>
      image.appendChild(svg("rect", { class: index % 2 ? "mark other" : "mark", ...bar })),
    );
    const describeMark = (/** @type {number} */ index) => {
      const { number, size, support } = marks[index].cluster;
      return `Cluster ${number}\n${counted(size, "gene")}, in ${counted(support, "genome")}`;
    };
    explain(image, shapes, describeMark, (index) => this.choose(marks[index].cluster));
    image.append(this.pointers);
    overview.replaceChildren(image, this.note);
    this.point(this.chosen);
  }

  /** @param {Cluster | undefined} chosen */
  point(chosen) {
    const bars = chosen ? this.boxesOf(chosen) : [];
    this.chosen = chosen;
    this.pointers.replaceChildren();
    for (const bar of bars) {
      const tip = `M${bar.x + bar.width / 2} ${bar.y + bar.height + 1}`;
      this.pointers.append(svg("rect", bar), svg("path", { d: `${tip}l4 7h-8z` }));
    }
    const where = bars.length > 0 ? "is black, above a pointer" : "is not in this genome";
    const sentence = !chosen?.isLocated ? "" : ` Cluster ${chosen.number} ${where}.`;
    this.note.textContent = `Lengths count genes, not bases.${sentence}`;
  }
}
