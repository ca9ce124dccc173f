import { describe, expect, test } from "vitest";
import { pageScript } from "../../src/cli/page-script.ts";
import type { Result } from "../../src/engine/contract.ts";
import { renderHtml } from "../../src/report/html/page.ts";
import { hasChromium, textAfter, useBrowser } from "./browser.ts";
import { changeOf, edited, resultOf, shop } from "./results.ts";

/** A change on every 40th line of 1,000. */
const long = () =>
  resultOf([edited("Long.java", `${"  void run() {}\n".repeat(39)}  List«<String>» names;\n`.repeat(25))]);

describe.skipIf(!hasChromium)("the HTML page", () => {
  const openHtml = useBrowser();
  const open = (result: Result, width?: number) =>
    openHtml(renderHtml(result, pageScript(), { flags: ["--write"], paths: [] }), width);

  test("shows what a run with the picks writes, in each file, also after a reload", async () => {
    const page = await open({ ...shop(), changes: () => [] });
    await page.getByLabel("double twice(double)").check();
    await page.getByLabel("Collection<Item>").check();
    await page.getByRole("button", { name: "Till.java" }).click();
    await page.reload();
    expect(page.url()).toMatch(/#src\/shop\/Till\.java$/);
    await page.getByRole("button", { name: "Whole file" }).click();
    const picked = shop({ "Cart.items": 2, "Cart.twice": 2 });
    expect(await textAfter(page)).toBe(picked.files[1].output);
    await page.getByRole("button", { name: "Cart.jav" }).click();
    expect(await textAfter(page)).toBe(picked.files[0].output);
    expect(await page.inputValue("#command")).toMatch(
      /^typeinsert --write --pick Cart.items=2 --pick Cart.twice=2 --expect \w{8}$/,
    );
  });

  test("takes back a pick that another one affects, and says so", async () => {
    const result = shop();
    const page = await open({ ...result, changes: () => [changeOf(result.files[0], ["Cart.items", "Cart.twice"])] });
    await page.getByLabel("double twice(double)").check();
    await page.getByLabel("Collection<Item>").check();
    expect(await page.getByLabel("int twice(int)").isChecked()).toBe(true);
    expect(await page.textContent("#notice")).toContain("Switched Cart.twice back");
  });

  test("works by keyboard", async () => {
    const page = await open(shop());
    for (const key of ["c", "ArrowRight"]) await page.keyboard.press(key);
    expect(await page.inputValue("#command")).toContain("--pick Cart.items=2");
    await page.keyboard.type("/till\nnx");
    expect(await page.textContent("#path")).toBe("src/shop/Till.java");
    expect(await page.locator(".file:visible").count()).toBe(1);
    expect(await page.inputValue("#command")).toContain("--reject src/shop/Till.java");
    expect(await page.locator("ins").count()).toBe(0);
  });

  test("shows errors and sites left at their lines, in a file without edits", async () => {
    const page = await open(shop());
    await page.keyboard.press("j");
    expect(await page.textContent('[data-line="2"] + .remark')).toContain("Bag has no type parameters");
    expect(await page.textContent('[data-line="5"] + .remark')).toContain("which has no length()");
    expect(await page.locator('[aria-current="true"] :is(.error, .left)').count()).toBe(2);
  });

  test("scrolls by keyboard at once, and keeps the place in the whole file", async () => {
    const page = await open(long());
    await page.keyboard.press("End");
    await expect
      .poll(() => page.evaluate("view.scrollHeight - view.scrollTop - view.clientHeight"), { timeout: 20_000 })
      .toBeLessThan(2);
    await page.keyboard.type("pp");
    const line = await page.locator(".row:has(:focus)").getAttribute("data-line");
    const top = async () => (await page.locator(`[data-line="${line}"]`).boundingBox())!.y;
    const before = await top();
    await page.keyboard.press("w");
    expect(Number(line)).toBeGreaterThan(700);
    await expect.poll(async () => Math.abs((await top()) - before)).toBeLessThan(2);
  });

  test("selects one side alone", async () => {
    const page = await open(resultOf([edited("A.java", "«int »a;\n«long »b;\n")]));
    const [first, last] = await Promise.all([0, 1].map((at) => page.locator("code.after").nth(at).boundingBox()));
    await page.mouse.move(first!.x + 2, first!.y + 10);
    await page.mouse.down();
    await page.mouse.move(last!.x + 200, last!.y + 10);
    await page.mouse.up();
    expect(await page.evaluate("getSelection().toString()")).toMatch(/^int a;\s+long b;$/);
  });

  test("has one column in a narrow window, and tells files of one name apart", async () => {
    const files = ["main", "test"].map((set) => edited(`app/src/${set}/java/com/example/deep/A.java`, "«int »a;\n"));
    const page = await open(resultOf(files), 390);
    const [before, after] = await Promise.all(
      ["before", "after"].map((side) => page.locator(`code.${side}`).boundingBox()),
    );
    expect([after!.x, after!.y > before!.y]).toEqual([before!.x, true]);
    await page.getByRole("button", { name: "Files" }).click();
    await page.getByText("…/test/java").click();
    expect(await page.locator("#path:visible").textContent()).toContain("/test/");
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
    expect(await page.textContent("#view")).toBe("Nothing to change.");
  });
});
