// Takes the README's picture of the HTML preview of examples/. Set CHROMIUM if the browser is not Debian's.
//
//   npx tsx scripts/preview-picture.ts

import { readdirSync, readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { pageScript } from "../src/cli/page-script.ts";
import { insertTypes } from "../src/index.ts";
import { renderHtml } from "../src/report/html/page.ts";

const sources = readdirSync("examples", { recursive: true, encoding: "utf8" })
  .filter((path) => /\.java?$/.test(path))
  .map((path) => ({ path, text: readFileSync(`examples/${path}`, "utf8") }));

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
try {
  const page = await browser.newPage({ viewport: { width: 1560, height: 800 } });
  await page.setContent(renderHtml(insertTypes({ sources }), pageScript(), { flags: ["--write"], paths: ["."] }));
  await page.keyboard.press("c");
  await page.screenshot({ path: "docs/preview.png" });
} finally {
  await browser.close();
}
