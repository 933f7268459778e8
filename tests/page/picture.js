// Takes the picture of the page that the README shows.

import { execFileSync } from "node:child_process";

import { inProject, launch } from "./browser.js";

const options = ["--quorum", "5", "--format", "html", inProject("examples/animals.txt")];
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1440, height: 760 } });
await page.setContent(execFileSync("lrsearch", ["clusters", "--quiet", ...options]).toString());
await page.locator("#near button").click();
await page.mouse.move(0, 0);
await page.screenshot({ path: inProject("docs/page.png") });
await browser.close();
