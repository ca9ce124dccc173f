// Opens a page in Debian's Chromium, from a file as a user does.

import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { Sandbox } from "../cli/sandbox.ts";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
export const hasChromium = existsSync(executablePath);
if (!hasChromium)
  console.warn(`Skipping the HTML page's tests: there is no ${executablePath}. Set CHROMIUM to a browser.`);

/** Call it in a `describe`. What it returns fails the test if the page throws, logs or loads anything. */
export function useBrowser(): (html: string, width?: number) => Promise<Page> {
  let browser: Browser;
  // A test that measures a position must not meet a scroll that is still under way.
  const args = ["--disable-smooth-scrolling"];
  beforeAll(async () => void (browser = await chromium.launch({ executablePath, args })));
  afterAll(() => browser.close());
  return async (html, width = 1280) => {
    const address = pathToFileURL(new Sandbox({ "page.html": html }).path("page.html")).href;
    const page = await browser.newPage({ viewport: { width, height: 720 } });
    const noise: string[] = [];
    page.on("pageerror", (error) => noise.push(error.message));
    page.on("console", (message) => noise.push(message.text()));
    page.on("request", (request) => request.url().startsWith(address) || noise.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(noise).toEqual([]);
    });
    await page.goto(address);
    return page;
  };
}

/** The right side of the diff. */
export async function textAfter(page: Page): Promise<string> {
  return `${(await page.locator("code.after").allTextContents()).join("\n")}\n`;
}
