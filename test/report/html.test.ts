import { existsSync } from "node:fs";
import { chromium, type Browser, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import type { Result } from "../../src/engine/contract.ts";
import { renderHtml } from "../../src/report/html/page.ts";
import { edited, resultOf, shop } from "./results.ts";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
const hasChromium = existsSync(executablePath);
if (!hasChromium)
  console.warn(`Skipping the HTML page's tests: there is no ${executablePath}. Set CHROMIUM to a browser.`);

describe.skipIf(!hasChromium)("the HTML page", { timeout: 60_000 }, () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath })), 60_000);
  afterAll(() => browser.close(), 60_000);

  /** Fails the test if the page throws, logs or loads anything. */
  async function open(result: Result): Promise<Page> {
    const page = await browser.newPage();
    const noise: string[] = [];
    page.on("pageerror", (error) => noise.push(error.message));
    page.on("console", (message) => noise.push(message.text()));
    page.on("request", (request) => noise.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(noise).toEqual([]);
    });
    await page.setContent(renderHtml(result));
    return page;
  }

  async function textAfter(page: Page): Promise<string> {
    return `${(await page.locator(".row code:last-child:not(.blank)").allTextContents()).join("\n")}\n`;
  }

  test("shows what a run with the picked flags writes, in each file", async () => {
    const page = await open(shop());
    await page.getByRole("button", { name: "Whole file" }).click();
    expect(await textAfter(page)).toBe(shop().files[0].output);

    await page.getByLabel("double twice(double)").check();
    await page.getByLabel("Collection<Item>").check();
    const picked = shop({ "Cart.items": 2, "Cart.twice": 2 });
    expect(await textAfter(page)).toBe(picked.files[0].output);
    expect(await page.inputValue("#flags")).toBe("--pick Cart.items=2 --pick Cart.twice=2");

    await page.getByRole("button", { name: "Till.java" }).click();
    expect(await textAfter(page)).toBe(picked.files[1].output);
    await page.getByLabel("int twice(int)").check();
    expect(await page.inputValue("#flags")).toBe("--pick Cart.items=2");
  });

  test("works by keyboard", async () => {
    const page = await open(shop());
    for (const key of ["c", "ArrowRight", "j"]) await page.keyboard.press(key);
    expect(await page.inputValue("#flags")).toBe("--pick Cart.items=2");
    expect(await page.textContent("#remarks")).toContain("which has no length()");
    await page.keyboard.type("/till\n");
    expect(await page.textContent("#path")).toBe("src/shop/Till.java");
    expect(await page.locator(".file:visible").count()).toBe(1);
  });

  test("follows the system's theme until it is switched", async () => {
    const page = await open(shop());
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.toBe(light);
    await page.keyboard.press("t");
    expect(await background()).toBe(light);
  });

  test("keeps source text as text, and colours it from the start of the file", async () => {
    const markup = "</script><!-- <img src=x> &amp;";
    const file = edited("<img>/A.java", `/*\n\n\n\n\n class */ «String »s = "${markup}";\n`);
    const page = await open(resultOf([file]));
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.textContent("code.ins .t2")).toBe(`"${markup}"`);
    expect(await page.textContent("code.ins .t1")).toBe(" class */");
    expect(await page.textContent("ins")).toBe("String ");
  });

  test("draws only the file in view of 1,000", async () => {
    const body = "  List«<String>» names;\n  void run() {}\n".repeat(40);
    const page = await open(
      resultOf(Array.from({ length: 1000 }, (_, index) => edited(`p/C${1000 + index}.java`, body))),
    );
    await page.keyboard.press("k");
    expect(await page.textContent("#path")).toBe("p/C1999.java");
    expect(await page.locator(".row").count()).toBe(80);
  });

  test("says when there is nothing to change", async () => {
    const page = await open(resultOf([]));
    await page.keyboard.type("jcw/x");
    expect(await page.textContent("#diff")).toBe("Nothing to change.");
  });
});
