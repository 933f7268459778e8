// A bar for each group of genomes, with its shares of holders, near holders and the rest.

import { counted, grouped } from "./elements.js";
import { groupNames } from "./genomes.js";
import { FAINT_INK, Sheet, shortened, textWidth, widest } from "./sheet.js";
import { HOLDS, NEAR, STANDINGS, countStandings, describeCounts } from "./standings.js";

/** @typedef {{name: string, counts: number[], size: number}} Group */

/** Up to so many groups are all drawn, in an order that is the same for every cluster. */
const FEW_GROUPS = 24;
const BAR = { height: 11, step: 16, longest: 380 };

/**
 * Tables of taxa have a dash where the taxon is not known.
 * @param {string} text
 */
function isName(text) {
  return !/^[-?.]+$/.test(text);
}

/**
 * The largest first, and those with no name last.
 * @param {Uint8Array} standings
 * @returns {Group[]}
 */
function countGroups(standings) {
  /** @type {Map<string | undefined, number[]>} */
  const members = new Map();
  groupNames.forEach((name, genome) => {
    if (!members.get(name)?.push(genome)) members.set(name, [genome]);
  });
  const groups = [...members].map(([name, genomes]) => ({
    name: name === undefined ? "(no group)" : isName(name) ? name : `(unnamed: ${name})`,
    isLast: name === undefined || !isName(name),
    counts: countStandings(standings, genomes),
    size: genomes.length,
  }));
  return groups.sort(
    (one, other) => Number(one.isLast) - Number(other.isLast) || other.size - one.size,
  );
}

/**
 * Of many groups, those with the most holders, and then the others as one.
 * @param {Group[]} groups
 */
function folded(groups) {
  if (groups.length <= FEW_GROUPS) return groups;
  const sorted = [...groups].sort(
    ({ counts }, other) => other.counts[HOLDS] - counts[HOLDS] || other.counts[NEAR] - counts[NEAR],
  );
  const having = sorted.filter(({ counts }) => counts[HOLDS] + counts[NEAR] > 0).length;
  const others = sorted.splice(Math.min(having, FEW_GROUPS - 1));
  const counts = STANDINGS.map((_, at) => others.reduce((sum, group) => sum + group.counts[at], 0));
  const size = counts.reduce((sum, count) => sum + count);
  return [...sorted, { name: counted(others.length, "other group"), counts, size }];
}

/**
 * @param {Uint8Array} standings
 * @param {number} width
 * @param {boolean} showsAll
 */
export function drawGroups(standings, width, showsAll) {
  const all = countGroups(standings);
  const groups = showsAll ? all : folded(all);
  const names = groups.map(({ name }) => shortened(name.replaceAll("_", " "), 36));
  const headings = ["Holders", "Near", "Genomes"];
  const [left, column] = [widest(names, 11) + 10, 56];
  const length = Math.max(200, Math.min(BAR.longest, width - left - headings.length * column - 8));
  const columnEnd = (/** @type {number} */ index) => left + length + (index + 1) * column;
  const sheet = new Sheet();

  let x = left;
  for (const { name, fill } of STANDINGS) {
    sheet.box(x, 3, 10, 10, { fill });
    sheet.write(name, x + 13, 12);
    x += textWidth(name, 11) + 21;
  }
  const atEnd = { "text-anchor": "end" };
  headings.forEach((heading, index) => sheet.write(heading, columnEnd(index), 12, atEnd));

  const targets = groups.map(({ name, counts, size }, row) => {
    const y = 21 + row * BAR.step;
    sheet.write(names[row], left - 8, y + 9.5, { ...atEnd, class: "group" });
    let start = left;
    counts.forEach((count, standing) => {
      const share = (length * count) / size;
      if (count > 0) sheet.box(start, y, share, BAR.height, { fill: STANDINGS[standing].fill });
      start += share;
    });
    [counts[HOLDS], counts[NEAR], size].forEach((count, index) => {
      const style = { ...atEnd, ...(count === 0 && { fill: "#9AA1A8" }) };
      sheet.write(grouped(count), columnEnd(index), y + 9.5, style);
    });
    const box = { class: "target", fill: "none" };
    const element = sheet.box(1, y - 2, columnEnd(2) + 2, BAR.step - 1, box);
    return { element, text: `${name}\n${describeCounts(counts)}` };
  });

  const bottom = 21 + groups.length * BAR.step;
  sheet.line(`M${left} ${bottom + 3}v-3h${length / 2}v3v-3h${length / 2}v3`);
  ["0", "50", "100% of genomes"].forEach((label, index) => {
    const start = left + (index * length) / 2 - textWidth(label.split(" ")[0], 10) / 2;
    sheet.write(label, start, bottom + 14, { "font-size": 10, fill: FAINT_INK });
  });
  return { sheet, targets, isFolded: all.length > FEW_GROUPS && !showsAll };
}
