// The nullness codemods on the command line and in the editor.

import { expect, test } from "vitest";
import { Sandbox } from "../cli/sandbox.ts";
import { edit } from "../lsp/editor.ts";
import { compile, hasJavac } from "../support/java.ts";
import { JSPECIFY } from "./support.ts";

const SHOP = `package shop;

public class Shop {
    private String note = "";
    void clear() { note = null; }
    public String note() { return note; }
}
`;

const NULLABLE = ["--codemod", "nullable"];

test("without the dependency, a preview names it and `--write` is refused", async () => {
  const box = new Sandbox({ "shop/Shop.java": SHOP });
  const preview = await box.run(...NULLABLE);
  expect(preview).toMatchObject({ code: 0, stdout: expect.stringContaining("+    public @Nullable String note()") });
  expect(preview.stderr).toContain("org.jspecify:jspecify");
  expect(await box.run(...NULLABLE, "--write")).toMatchObject({ code: 2 });
  expect(box.read("shop/Shop.java")).toBe(SHOP);
});

test("a wrong annotation name is refused", async () => {
  const box = new Sandbox({ "shop/Shop.java": SHOP });
  const { code, stderr } = await box.run(...NULLABLE, "--nullable-annotation", "java.lang.String");
  expect([code, stderr]).toEqual([2, expect.stringContaining("qualified name of an annotation")]);
});

test("`explain` and the reports show where the null comes from", async () => {
  const box = new Sandbox({ "shop/Shop.java": SHOP, ...JSPECIFY });
  const { stdout } = await box.run("explain", "shop/Shop.java:6", ...NULLABLE);
  expect(stdout).toMatch(/`note` may be null[^]*Shop.java:5:27[^]*stored in the field `note`[^]*returned/);
  expect((await box.run(...NULLABLE, "--format", "api")).stdout).toContain("@Nullable String note()");
  for (const format of ["sarif", "html", "json", "github"])
    expect((await box.run(...NULLABLE, "--null-marked", "--format", format)).stdout).toContain("Nullable");
});

test("`--null-marked` writes a package-info.java", async () => {
  const box = new Sandbox({ "shop/Shop.java": SHOP, ...JSPECIFY });
  await box.run("shop", ...NULLABLE, "--null-marked", "--write");
  expect(box.read("shop/package-info.java")).toMatch(/^@NullMarked\npackage shop;/);
  expect(await box.run("shop", ...NULLABLE, "--null-marked", "--check")).toMatchObject({ code: 0 });
});

test("`--since` annotates only the changed lines", async () => {
  const box = new Sandbox({ "shop/Shop.java": SHOP, ...JSPECIFY }).commitAll();
  box.write({ "shop/Shop.java": SHOP.replace(/}\n$/, "    String again() { return note; }\n}\n") });
  await box.run(...NULLABLE, "--since", "HEAD", "--write");
  expect(box.read("shop/Shop.java").match(/@Nullable \w+ \w+/g)).toEqual(["@Nullable String again"]);
});

test.skipIf(!hasJavac)("annotations on the class path are facts", async () => {
  const box = new Sandbox({
    "app/App.java": `class App extends lib.Lib {
      String a() { return find(); } String b() { return old; } String[] c() { return parts(); }
      public void take(String s, String t) {} }`,
  });
  compile(
    {
      ...JSPECIFY,
      "lib/Lib.java": `package lib; import org.jspecify.annotations.Nullable; public class Lib { @interface CheckForNull {}
      public @Nullable String find() { return null; } @CheckForNull public String old;
      public @Nullable String[] parts() { return null; } public void take(String s, @Nullable String t) {} }`,
    },
    box.path("classes"),
  );
  await box.run("app", ...NULLABLE, "--classpath", "classes", "--write");
  expect(box.read("app/App.java").match(/(?<=@Nullable )\w+ \w+/g)).toEqual(["String a", "String b", "String t"]);
});

test("the editor shows the annotations as hints", async () => {
  const { client } = await edit({
    "shop/Shop.java": SHOP,
    ".typeinsertrc.json": '{ "codemod": ["nullable"] }',
    ...JSPECIFY,
  });
  expect(await client.withHints("shop/Shop.java")).toContain("public ‹@Nullable›String note()");
});
