// `typeinsert run`, as a process of its own, since the program shares its input and output.

import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { executable } from "../lsp/editor.ts";
import { hasJavac } from "../support/java.ts";
import { type Files, Sandbox } from "./sandbox.ts";

function run(files: Files, args: string[], input = "") {
  const box = new Sandbox(files);
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable, "run", ...args], {
    cwd: box.path("."),
    input,
    encoding: "utf8",
  });
  expect(box.list()).toEqual(Object.keys(files).sort());
  return { status, stdout, stderr };
}

describe.skipIf(!hasJavac)("typeinsert run", () => {
  test("passes on the arguments, the input and the exit code, and leaves other programs alone", () => {
    const main = `public class Main { public static main(args) {
      System.out.println(Greeter.greet(new java.util.Scanner(System.in).next()) + args[0] + args[1]); System.exit(7); } }`;
    const files = {
      "Main.jav": main,
      "Greeter.jav": 'class Greeter { static greet(name) { return "hi " + name; } }',
      "Other.jav": "class Main { broken( }",
    };
    expect(run(files, ["Main.jav", "--", "--write", "b c"], "ada\n")).toEqual({
      status: 7,
      stdout: "hi ada--writeb c\n",
      stderr: "",
    });
  });

  test("a stack trace names the lines of the .jav file, in spite of imports and copies", () => {
    const text = `package app;
public class Main {
    static twice(x) {
        if (x == x) throw new IllegalStateException("Main.java");
        return x + x;
    }
    public static main(args) {
        var f = n -> twice(n * 1);
        System.out.println(args.length > 0 ? twice("a").length() : f.apply(2) * 2);
    }
}
`;
    for (const [args, lines] of [
      [[], [4, 8, 9]],
      [
        ["--", "x"],
        [4, 9],
      ],
    ] as const) {
      const { status, stderr } = run({ "app/Main.jav": text }, ["app/Main.jav", ...args]);
      expect([status, stderr.split("\n")[0]]).toEqual([1, expect.stringMatching(/: Main\.java$/)]);
      expect(stderr.match(/\(.*\)/g)).toEqual(lines.map((line) => `(Main.jav:${line})`));
    }
  });

  test("a program with an error is not run", () => {
    const { status, stdout, stderr } = run(
      { "Main.jav": 'class Main { public static main(args) { System.out.println("a".lenght()); } }' },
      ["Main.jav"],
    );
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^Main\.jav:1:\d+: error: .*lenght/);
  });

  test("a file without main is refused", () => {
    const { status, stderr } = run({ "A.jav": "class A { n = 0; }" }, ["A.jav"]);
    expect([status, stderr]).toEqual([2, "typeinsert: error: A.jav has no class with a `main` method\n"]);
  });
});
