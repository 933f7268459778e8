// The table, the holders' arrangements, and what holds for every page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";

import {
  ANIMALS,
  REAL,
  browser,
  clusters,
  downloaded,
  drawn,
  heading,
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

test("the table searches, sorts and switches on the redundant clusters", async (context) => {
  const { page } = await open(context, ANIMALS);
  assert.match(await page.textContent("#summary"), /quorum is 5.*Dropped 1 gene.*nad5/);
  assert.deepEqual(await numbers(page), ["1", "2", "3", "4", "5", "6"]);
  await page.getByRole("button", { name: "Support" }).click();
  assert.deepEqual(await numbers(page), ["2", "3", "4", "1", "5", "6"]);
  await page.getByRole("button", { name: "Support" }).click();
  assert.deepEqual(await numbers(page), ["1", "5", "6", "2", "3", "4"]);
  await page.fill("#search", "RRNs");
  assert.deepEqual(await numbers(page), ["4"]);
  assert.equal(await page.locator("#overview .mark").count(), 1);
  await page.fill("#search", "");
  await page.check("#redundant");
  assert.deepEqual(await texts(page, "#clusters .redundant td:first-child"), ["7"]);
});

test("a cluster is drawn by arrangement, and a row opens to its genomes", async (context) => {
  const { page } = await open(context, ANIMALS);
  assert.deepEqual(await texts(page, "#holders button"), ["2 genomes", "2 genomes", "1 genome"]);
  assert.equal(
    (await drawn(page, ".arrangement"))[2],
    "trnD cox2 trnK trnK atp8 atp6 cox3 trnG nad3",
  );
  assert.deepEqual(await drawn(page, "#near .row"), ["trnD cox2 trnK {atp8} atp6 cox3 trnG nad3"]);
  assert.match(await page.textContent("#absences"), /^1 genome: missing atp8tree_frog$/);

  await page.click("tr[data-cluster='5']");
  await page.click(".arrangement button");
  const rows = await drawn(page, ".genomes .row");
  assert.equal(rows[0], "[nad3] [trnR] nad4L nad4 trnH [trnS1] [trnL1]");
  assert.equal(rows[4], "[trnP] [-trnT] nad4L nad4 trnH [nad5] [trnF]");
  assert.match((await texts(page, ".genomes small"))[4], /turned/);
  assert.equal(new URL(page.url()).hash, "#cluster=5");
});

test("rows are turned to agree, and show what was passed over", async (context) => {
  const orders = ">x\nq a b -c $\n>y\nb -c -d $ q\n>z\n-d -b rare c @\n>w\nc $ b $ d";
  const { page } = await open(context, ["--quorum", "3", saved("orders.txt", orders)]);
  assert.deepEqual(await drawn(page, ".arrangement"), ["b -c", "-c b"]);
  for (const row of await page.locator(".arrangement button").all()) await row.click();
  assert.deepEqual(await drawn(page, ".genomes .row"), [
    "[q] [a] b -c",
    "b -c [-d]",
    "[d] -c (-rare) b",
  ]);
  assert.match(await page.textContent("#absences"), /lie apart/);
});

test("the drawing downloads as SVG", async (context) => {
  const { page } = await open(context, ANIMALS, { hash: "#cluster=4" });
  await page.click(".arrangement button");
  const { name, text } = await downloaded(page);
  assert.equal(name, "cluster-4.svg");
  const written = await svgTexts(page, text);
  for (const wanted of ["Cluster 4: 3 genes, in 6 of 6 genomes", "6 genomes", "tuatara", "trnV"]) {
    assert.ok(written.includes(wanted), wanted);
  }
});

test("a link names a cluster, a redundant one too", async (context) => {
  const { page } = await open(context, ANIMALS, { hash: "#cluster=7" });
  assert.match(await heading(page), /^Cluster 7/);
  assert.ok(await page.isChecked("#redundant"));
  await page.evaluate(() => (location.hash = "#cluster=99"));
  await page.getByText("This page has no cluster 99.").waitFor();
});

test("it works from the keyboard, in a narrow window", async (context) => {
  const { page } = await open(context, ANIMALS, { width: 360 });
  const tabTo = async (selector) => {
    for (let tabs = 0; !(await page.$(`${selector}:focus`)); tabs++) {
      assert.ok(tabs < 20, selector);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("tr[data-cluster]");
  await page.keyboard.press("ArrowDown");
  assert.match(await heading(page), /^Cluster 2/);
  await tabTo("#overview svg");
  for (const key of ["Home", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  assert.match(await heading(page), /^Cluster 1/);
  await tabTo(".arrangement button");
  await page.keyboard.press("Enter");
  await tabTo(".genomes svg");
  await page.keyboard.press("ArrowRight");
  assert.match(await page.textContent("#tooltip"), /^cox1/);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("ids and products are found and shown, and stay text", async (context) => {
  const attack = "</script><img src=x onerror=alert(1)><!-- &amp;";
  const rows = ["one", "<b>two</b>"].flatMap((genome, index) => [
    [genome, "c", "<i>", "+", 1000, 2000, `tag${index}a`, attack],
    [genome, "c", "f2", "-", 3000, 4000, `tag${index}b`, "porin"],
  ]);
  const columns = ["genome", "chromosome", "gene", "strand", "start", "end", "id", "product"];
  const table = [[...columns, "topology"], ...rows.map((row) => [...row, "linear"])];
  const { page } = await open(context, [saved("genes.tsv", tsv(table))]);
  for (const [text, count] of [
    ["tag1b", 1],
    ["PORIN", 1],
    ["</script>", 1],
    ["tag2", 0],
  ]) {
    await page.fill("#search", text);
    assert.equal((await numbers(page)).length, count, text);
  }
  await page.click(".arrangement button");
  await page.locator(".genomes .gene").nth(2).hover();
  const told = `<i>\n${rows[0][7]}\ntag1a\n<b>two</b>, c: 1,001–2,000`;
  assert.equal(await page.textContent("#tooltip"), told);
  assert.equal(await page.locator("img, b, i").count(), 0);
  assert.ok((await svgTexts(page, (await downloaded(page)).text)).includes(told));
});

test("it names files without the folders that lead to them", async (context) => {
  // A byte that is no UTF-8 makes a warning about each file.
  const odd = (name, text) => saved(`my secret/${name}`, Buffer.from(`# \xe9\n${text}`, "latin1"));
  const gff = (name, genome) => {
    const gene = (at) => ["c", ".", "CDS", 9 * at, 9 * at + 5, ".", "+", 0, `ID=${genome}${at}`];
    return odd(name, tsv([["##gff-version 3"], gene(1), gene(2)]));
  };
  const families = [
    "family\tgenome\tid",
    ...["x", "y", "z"].flatMap((genome) => [1, 2].map((at) => `f${at}\t${genome}\t${genome}${at}`)),
    "\xe9\tx\tx3\n",
  ];
  const { page, path } = await open(context, [
    ...[
      "--families",
      saved("my secret/tables/families.tsv", Buffer.from(families.join("\n"), "latin1")),
    ],
    ...["--groups", saved("my secret/more/hosts.csv", "genome,host\nx,cow\n")],
    gff("twins/x/genomic.gff", "x"),
    gff("twins/y/genomic.gff", "y"),
    `${dirname(gff("deep/all/z.gff", "z"))}/`,
  ]);
  assert.doesNotMatch(readFileSync(path, "utf8"), /secret|lrsearch-page-/);
  assert.match(await page.textContent("#summary"), /From the folder all\/, read/);
  const files = (await texts(page, "#warnings li")).map((warning) => warning.split(/[ ,:]/)[0]);
  assert.deepEqual([...new Set(files)].sort(), [
    "families.tsv",
    "hosts.csv",
    "x/genomic.gff",
    "y/genomic.gff",
    "z.gff",
  ]);
});

test("with no cluster it gives the advice", async (context) => {
  const { page } = await open(context, ["--min-len", "8", ANIMALS[2]]);
  assert.match(await page.textContent("#summary"), /no cluster.*--quorum 5/);
  assert.ok(await page.isHidden("main"));
});

test("it works inside a notebook's frame", async (context) => {
  const page = await browser.newPage();
  context.after(() => page.close());
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  await page.setContent('<iframe sandbox="allow-scripts" width="1200" height="800"></iframe>');
  const source = clusters("--format", "html", ...ANIMALS).toString();
  await page.$eval("iframe", (frame, html) => (frame.srcdoc = html), source);
  await page.frameLocator("iframe").locator("tr[data-cluster='2']").click();
  assert.match(await page.frameLocator("iframe").locator("#detail h2").textContent(), /^Cluster 2/);
  assert.deepEqual(faults, []);
});

test("2,000 genomes of 5,000 genes fit in 25 MB, and it says what it left out", async (context) => {
  const below = seeded(1);
  const genomes = Array.from({ length: 2000 }, (_, genome) => {
    const genes = Array.from({ length: 5000 }, (__, index) => index + 1);
    for (let event = 0; event < 25; event++) {
      const [start, length] = [below(4900), 2 + below(19)];
      genes.splice(
        start,
        length,
        ...genes
          .slice(start, start + length)
          .map((gene) => -gene)
          .reverse(),
      );
      genes.splice(below(genes.length), 1);
    }
    return `>g${genome}\n${genes.join(" ")} @\n`;
  });
  const { page, bytes } = await open(context, [
    "--quorum",
    "90%",
    saved("many.txt", genomes.join("")),
  ]);
  assert.ok(bytes < 25e6, `${bytes} bytes`);
  assert.match(
    await page.textContent("#omissions"),
    /The genes of near holders, from cluster [\d,]+ on/,
  );
  await page.locator(".arrangement button").first().click();
  assert.equal(await page.locator(".genomes .row").count(), 20);
  await page.locator(".genomes .more").click();
  assert.equal(await page.locator(".genomes .row").count(), 40);
});

test(
  "2,077 mitochondria fit in 5 MB, with every genome accounted for",
  { skip },
  async (context) => {
    const options = ["--circular", "--quorum", "80%", `${REAL}/mitozoa.fas`];
    const { page, bytes } = await open(context, options);
    assert.ok(bytes < 5e6 && (await page.isHidden("#omissions")));
    assert.deepEqual(await drawn(page, "#holders .arrangement"), ["atp8 atp6 cox3 trnG nad3"]);
    while (await page.$("#absences .more")) await page.click("#absences .more");
    const [presence] = listed("--presence", ...options);
    const absent = Object.keys(presence).filter((genome) => presence[genome] === 0);
    assert.deepEqual((await texts(page, "#absences li")).sort(), absent.sort());
  },
);
