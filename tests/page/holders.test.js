// Who has a cluster: the tree, groups, near holders, rows to scale, and the figure of them.

import assert from "node:assert/strict";
import { test } from "node:test";

import {
  REAL,
  downloaded,
  drawn,
  listed,
  numbers,
  open,
  saved,
  seeded,
  skip,
  svgTexts,
  texts,
  tsv,
} from "./driver.js";

/** Two holders, four near holders and two others. Only the genes a to e are in both holders. */
const NEARLY = [
  "--quorum",
  "2",
  "--min-len",
  "5",
  "--max-gap",
  "0",
  saved(
    "nearly.txt",
    `>one\n p a b c d e q\n>two\n r -e -d -c -b -a s\n>lost\n t a b d e u\n>lost_too\n v -e -d -b -a w
     >grown\n a b x c d e\n>twice\n a b k c d $ a m b c d e\n>apart\n a $ b $ c $ d $ e\n>none\n y z`,
  ),
];

const choose = (page, view) => page.getByLabel(view, { exact: true }).check();

/** Each named genome with the track of the cell above it: 0 holds, 1 is near, and 2 is the rest. */
function tracks(page) {
  return page.$eval("#presence svg:last-of-type", (image) => {
    const cells = [...image.querySelectorAll(".cell")].map((cell) => cell.getBBox());
    const tops = [...image.querySelectorAll(".track")].map((track) => track.getBBox().y);
    return [...image.querySelectorAll(".leaf")].map((leaf) => {
      const x = leaf.x.baseVal[0].value;
      const above = cells.filter((cell) => cell.x < x && x < cell.x + cell.width);
      return [leaf.textContent, ...above.map((cell) => tops.indexOf(cell.y))];
    });
  });
}

/** The left and right edges of each row's arrows of one role. */
function edges(page, role) {
  return page.$$eval(
    "#drawing .row",
    (rows, selector) =>
      rows.map((row) =>
        [...row.querySelectorAll(selector)]
          .map((shape) => shape.getBBox())
          .map(({ x, width }) => [x, x + width]),
      ),
    `.gene:is(${role}) polygon`,
  );
}

test("near holders come under the holders, with their missing and inserted genes", async (context) => {
  const { page } = await open(context, NEARLY);
  assert.deepEqual(await texts(page, "#drawing h4"), ["Holders (2)", "Near holders (4)"]);
  assert.deepEqual(await texts(page, "#near button"), ["2 genomes", "1 genome", "1 genome"]);
  const [commonest, ...others] = await drawn(page, "#near .row");
  assert.equal(commonest, "a b {c} d e");
  assert.deepEqual(others.sort(), ["a <m> b c d e", "a b <x> c d e"]);
  const [first, ...rows] = await edges(page, ".member, .missing");
  rows.forEach((row) => assert.deepEqual(row, first, "the cluster's genes stay in columns"));
  assert.match(await page.textContent("#key"), /^MissingInserted/);

  await page.click("#near button");
  assert.deepEqual((await drawn(page, ".genomes .row")).sort(), [
    "[-w] a b {c} d e [-v]",
    "[t] a b {c} d e [u]",
  ]);
  assert.match(await page.textContent("#key"), /Neighbour/);
});

test("the tree has every genome, and those picked in it are drawn alone", async (context) => {
  const { page } = await open(context, NEARLY);
  const leaves = await tracks(page);
  const wanted = { one: 0, two: 0, lost: 1, lost_too: 1, grown: 1, twice: 1, apart: 2, none: 2 };
  assert.deepEqual(Object.fromEntries(leaves), wanted);

  await page.focus("#presence svg");
  for (const [name] of leaves) {
    assert.ok((await page.textContent("#tooltip")).startsWith(`${name}\n`));
    if (name === "two" || name === "grown") await page.keyboard.press("Enter");
    await page.keyboard.press("ArrowRight");
  }
  assert.deepEqual(await texts(page, ".caption > div"), ["two", "grown"]);
  await page.getByRole("button", { name: "Draw all genomes" }).click();
  const having = [0, 1].flatMap((track) => leaves.filter((leaf) => leaf[1] === track));
  assert.deepEqual(
    await texts(page, ".caption > div"),
    having.map(([name]) => name),
  );
  assert.equal(await page.getByLabel("Genomes to scale").count(), 0);
});

test("groups are counted, and their names stay text", async (context) => {
  const rows = [
    ["genome", "<u>host"],
    ["one", "<b>cow"],
    ["lost", "<b>cow"],
    ["none", "<b>cow"],
    ["two", "hen"],
  ];
  const { page } = await open(context, [...NEARLY, "--groups", saved("hosts.tsv", tsv(rows))]);
  const told = [];
  for (const bar of await page.locator("#presence .target").all()) {
    await bar.hover();
    told.push((await page.textContent("#tooltip")).replace(/\n[^:]+:/g, ""));
  }
  assert.deepEqual(told, ["<b>cow 1 1 1", "hen 1 0 0", "(no group) 0 3 1"]);
  assert.ok((await svgTexts(page, (await downloaded(page)).text)).includes("<b>cow"));
  assert.ok(await page.getByLabel("By <u>host").isChecked());
  assert.equal(await page.locator("b, u").count(), 0);
  await choose(page, "Along the tree");
  assert.equal((await tracks(page)).length, 8);
});

test("rows are drawn to scale, turned and across an origin too", async (context) => {
  const genomes = {
    plain: ["a + 1000 2000", "b + 2000 5000", "c + 6000 6500", "d + 7000 9000"],
    turned: ["d - 1000 3000", "c - 3500 4000", "b - 5000 8000", "a - 8000 9000"],
    round: ["c + 0 500", "d + 1000 3000", "x + 50000 51000", "a + 95000 96000", "b + 96000 99000"],
    short: ["b + 100 3100", "c + 4100 4600", "d + 5100 7100"],
  };
  const rows = Object.entries(genomes).flatMap(([genome, genes]) =>
    genes.map((gene) => [
      genome,
      "c",
      ...gene.split(" "),
      genome === "round" ? "circular" : "linear",
    ]),
  );
  const columns = ["genome", "chromosome", "gene", "strand", "start", "end", "topology"];
  const { page } = await open(context, [
    "--quorum",
    "3",
    "--max-gap",
    "0",
    saved("bases.tsv", tsv([columns, ...rows])),
  ]);
  await choose(page, "Genomes to scale");
  const bar = await page.$eval("#key .scale-bar", (path) => path.getBBox().width);
  const [, kilobases] = /^(\d+) kb/.exec(await page.textContent("#key"));
  const [names, all] = [await texts(page, ".caption > div"), await edges(page, ".member")];
  const zero = all[0][0][0] - 1;
  const inKilobases = (x) => Math.round((2 * (x - zero) * kilobases) / bar) / 2;
  const found = Object.fromEntries(
    names.map((name, at) => [name, all[at].flat().map(inKilobases).join(" ")]),
  );
  assert.deepEqual(found, {
    plain: "0 1 1 4 5 5.5 6 8",
    turned: "0 1 1 4 5 5.5 6 8",
    round: "0 1 1 4 4 4.5 5 7",
    short: "1 4 5 5.5 6 8",
  });
  assert.match(await page.textContent("#near small"), /^lacks a;/);
  assert.equal(await page.locator("#near .missing").count(), 1);
});

test("the figure has both panels, and nothing reaches out of it", async (context) => {
  const { page } = await open(context, NEARLY);
  const { text } = await downloaded(page);
  const written = await svgTexts(page, text);
  for (const wanted of [
    "The rest (2)",
    "apart",
    "Near holders (4)",
    "grown",
    "Missing",
    "Inserted",
  ]) {
    assert.ok(written.includes(wanted), wanted);
  }
  const outside = await page.evaluate((source) => {
    const { documentElement } = new DOMParser().parseFromString(source, "image/svg+xml");
    document.body.append(documentElement);
    const [all, own] = [documentElement.lastChild.getBBox(), documentElement.viewBox.baseVal];
    return (
      all.x < 0 || all.y < 0 || all.x + all.width > own.width || all.y + all.height > own.height
    );
  }, text);
  assert.equal(outside, false);
});

test("genomes that did not fit are drawn in full for the best clusters", async (context) => {
  // Long ids fill the page with few genes.
  const below = seeded(7);
  const rows = Array.from({ length: 100 }, (_, genome) => {
    const core = ["a b c d", "a b d", "a b new c d"][genome % 5 < 3 ? 0 : (genome % 5) - 2].split(
      " ",
    );
    const own = Array.from({ length: 150 }, (__, index) => `own${genome}x${index}`);
    own.splice(genome < 95 ? 2 + below(140) : 1, 0, ...core);
    return own.map((gene, index) => [
      `g${genome}`,
      `c${genome}`,
      gene,
      "+",
      100 * index + 1,
      100 * index + 90,
      `id${genome}-${index}-${"x".repeat(900)}`,
      "linear",
    ]);
  });
  const columns = ["genome", "chromosome", "gene", "strand", "start", "end", "id", "topology"];
  const file = saved("long.tsv", tsv([columns, ...rows.flat()]));
  const { page } = await open(context, ["--quorum", "50", "--max-gap", "0", file]);
  assert.match(
    await page.textContent("#omissions"),
    /Ids and coordinates in the last \d+ of 100 genomes, except/,
  );
  await choose(page, "Genomes");
  const rowOf = (name) => page.locator(".row", { has: page.getByText(name, { exact: true }) });
  const [names, all] = [await texts(page, ".caption > div"), await drawn(page, "#drawing .row")];
  assert.match(all[names.indexOf("g97")], /^\[\w*\] a b c d \[\w*\] \[\w*\]$/);
  assert.match(all[names.indexOf("g99")], /^\[\w*\] a b <new> c d \[\w*\] \[\w*\]$/);
  await rowOf("g99").locator(".inserted").hover();
  assert.match(await page.textContent("#tooltip"), /^new\nid99-3-x+\ng99, c99: 30\d–390\n/);

  // With more genomes than can be named, a part of the tree is enlarged.
  const seen = new Map();
  await page.focus("#presence svg");
  for (const key of ["Home", "End"]) {
    for (const press of [key, "Enter"]) await page.keyboard.press(press);
    (await tracks(page)).forEach(([name, track]) => seen.set(name, track));
  }
  assert.equal(seen.size, 100);
  seen.forEach((track, name) => assert.equal(track, Number(name.slice(1) % 5 >= 3), name));
});

test("too many genomes for a tree still give a page", async (context) => {
  const genomes = Array.from({ length: 50_001 }, (_, at) => `>g${at}\n${at % 2 ? "a b" : "a c"}\n`);
  const { page } = await open(context, ["--quorum", "2", saved("crowd.txt", genomes.join(""))]);
  assert.match(
    await page.textContent("#presence"),
    /^Holders \(25,001\)Near holders \(0\)The rest \(25,000\)/,
  );
  assert.equal(await page.locator("#presence .branches").count(), 0);
});

test("the bacteria sort by score, and have the command's holders", { skip }, async (context) => {
  const options = ["--quorum", "any", "--same-strand", `${REAL}/collections/bacteria.tsv.gz`];
  const { page } = await open(context, options);
  assert.equal(await page.textContent("th[aria-sort=descending]"), "Score");
  assert.deepEqual((await numbers(page)).slice(0, 3), ["1", "2", "3"]);
  const scores = (await texts(page, "#clusters td:nth-child(2)")).map(Number);
  assert.deepEqual(
    scores,
    scores.toSorted((one, other) => other - one),
  );
  assert.match(await page.textContent("#clusters td:last-child"), /^rpsJ rplC rplD/);
  for (const { cluster, ...shares } of listed("--presence", "--near", ...options).slice(0, 12)) {
    await page.click(`tr[data-cluster='${cluster}']`);
    const wanted = Object.entries(shares).map(([name, share]) => [
      name.replaceAll("_", " "),
      share === 1 ? 0 : share > 0 ? 1 : 2,
    ]);
    assert.deepEqual((await tracks(page)).sort(), wanted.sort());
  }
});
