// Writes pages and reads them in headless Chromium. It needs `lrsearch` and `chromium` on PATH, or the
// browser's path in CHROMIUM.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { inProject, launch } from "./browser.js";

export const ANIMALS = ["--quorum", "5", inProject("examples/animals.txt")];
export const REAL = inProject("../shared/data");
/** For the tests on real files. */
export const skip =
  !existsSync(REAL) && !process.env.CI && "it needs ../shared/data, which is absent";

export const scratch = mkdtempSync(join(tmpdir(), "lrsearch-page-"));

export const browser = await launch();

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

export function clusters(...options) {
  return execFileSync("lrsearch", ["clusters", "--quiet", ...options], { maxBuffer: 1 << 28 });
}

export function saved(name, content) {
  mkdirSync(dirname(join(scratch, name)), { recursive: true });
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** The test fails if the page throws, complains, or asks for anything but itself. */
export async function open(context, options, { hash = "", width = 1400 } = {}) {
  const path = saved("page.html", clusters("--format", "html", ...options));
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(path) + hash);
  return { page, path, bytes: statSync(path).size };
}

export const texts = (page, selector) => page.locator(selector).allTextContents();
export const numbers = (page) => texts(page, "#clusters tbody td:first-child");
export const heading = (page) => page.textContent("#detail h2");

/** Each row as its labels, with - before those that point left: (passed over) [neighbour] <inserted> {missing}. */
export function drawn(page, selector) {
  return page.$$eval(selector, (rows) =>
    rows.map((row) =>
      [...row.querySelectorAll(".gene")]
        .map((gene) => {
          const [tail, , tip] = gene.querySelector("polygon").points;
          const label = (tip.x < tail.x ? "-" : "") + gene.textContent;
          const [start, end] = { passed: "()", neighbour: "[]", inserted: "<>", missing: "{}" }[
            gene.classList[1]
          ] ?? ["", ""];
          return start + label + end;
        })
        .join(" "),
    ),
  );
}

export async function downloaded(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

/** The texts of an SVG file, which must be well-formed. */
export function svgTexts(page, text) {
  return page.evaluate((source) => {
    const image = new DOMParser().parseFromString(source, "image/svg+xml");
    if (image.querySelector("parsererror")) throw new Error("the SVG is malformed");
    return [...image.querySelectorAll("text, title")].map((element) => element.textContent);
  }, text);
}

/** What the command writes as JSON. */
export const listed = (...options) => JSON.parse(clusters("--format", "json", ...options));

/** A table from its rows. */
export const tsv = (rows) => rows.map((row) => `${row.join("\t")}\n`).join("");

/** A function that gives the same numbers, each below its argument, in every run. */
export function seeded(seed) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}
