import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openLibrary, type OpenedLibrary } from "../../src/classpath/open.ts";
import { classFile, jar, jar64, scratchFolders, type ClassShape, type Files } from "./builders.ts";

const folderWith = scratchFolders();
const A = classFile("p/A");
const marked = (mark: string): Buffer => classFile("p/A", { fields: [{ name: mark, descriptor: "I" }] });
const markOf = ({ library }: OpenedLibrary): string | undefined => library.findClass("p/A")?.fields[0].name;

function open(files: Files, entries: string[], release?: number): OpenedLibrary {
  const folder = folderWith(files);
  return openLibrary({ jdk: "embedded", release, classpath: entries.map((entry) => join(folder, entry)) });
}

describe("folders and jars", () => {
  const files = {
    "p/A.class": A,
    "p/A$B.class": classFile("p/A$B"),
    "Top.class": classFile("Top"),
    "q/r/notes.txt": "",
  };
  const all = { ...files, "p/package-info.class": classFile("p/package-info") };

  test.each<[string, Files, string]>([
    ["a folder", all, "."],
    ["a deflated jar", { "a.jar": jar(all) }, "a.jar"],
    ["a stored jar", { "a.jar": jar(all, 0) }, "a.jar"],
    ["a jar after a launch script", { "a.jar": Buffer.concat([Buffer.from("#!/bin/sh\n"), jar(all)]) }, "a.jar"],
    ["the jars of a folder", { "lib/a.JAR": jar(all), "lib/readme.txt": "" }, "lib/*"],
  ])("reads %s", (_, content, entry) => {
    const { library, warnings } = open(content, [entry]);
    expect(library.findClass("p/A")).toMatchObject({ name: "p/A", flags: 1, superName: "java/lang/Object" });
    expect(library.findClass("p/a")).toBeUndefined();
    expect(library.classNames("p")).toEqual(["p/A", "p/A$B"]);
    expect(library.classNames("")).toEqual(["Top"]);
    expect(["p", "q", "q/r", "p/A"].map((name) => library.hasPackage(name))).toEqual([true, false, false, false]);
    expect(library.packageNames().filter((name) => name.length < 4)).toEqual(["", "p"]);
    expect(library.moduleOf("p")).toBeUndefined();
    expect(warnings).toEqual([]);
  });

  test("reads zip64", () => {
    expect(open({ "a.jar": jar64("p/A.class", A) }, ["a.jar"]).library.findClass("p/A")?.name).toBe("p/A");
  });

  test("takes a class from the first entry that has it, and the JDK before all", () => {
    const fake = { "p/A.class": marked("second"), "java/lang/String.class": classFile("java/lang/String") };
    const opened = open({ "b.jar": jar(fake), "a/p/A.class": marked("first") }, ["a", "b.jar"]);
    expect(markOf(opened)).toBe("first");
    expect(opened.library.findClass("java/lang/String")?.methods).not.toEqual([]);
  });

  test.each([
    ["true", 8, "base"],
    ["true", 10, "nine"],
    ["true", undefined, "eleven"],
    ["true", 21, "later"],
    ["false", 21, "base"],
  ])("with Multi-Release: %s, release %s reads the %s class", (multi, release, mark) => {
    const content = jar({
      "META-INF/MANIFEST.MF": `Manifest-Version: 1.0\r\nMulti-Release: ${multi}\r\n`,
      "META-INF/versions/21/p/A.class": marked("later"),
      "META-INF/versions/11/p/A.class": marked("eleven"),
      "META-INF/versions/9/p/A.class": marked("nine"),
      "p/A.class": marked("base"),
    });
    expect(markOf(open({ "a.jar": content }, ["a.jar"], release))).toBe(mark);
  });

  test("follows a manifest's Class-Path, through wrapped lines, missing jars and cycles", () => {
    const opened = open(
      {
        "a.jar": jar({ "META-INF/MANIFEST.MF": "Class-Path: gone.jar %zz my%20li\r\n b/b.jar\r\n" }),
        "my lib/b.jar": jar({ "META-INF/MANIFEST.MF": "Class-Path: ../a.jar\n", "p/A.class": marked("far") }),
      },
      ["a.jar"],
    );
    expect(markOf(opened)).toBe("far");
    expect(opened.warnings).toEqual([]);
  });

  test("reads more jars than it keeps open", () => {
    const names = Array.from({ length: 80 }, (_, index) => `p/C${index}`);
    const jars = names.map((name) => [`${name}.jar`, jar({ [`${name}.class`]: classFile(name) })] as const);
    const { library } = open(Object.fromEntries(jars), ["p/*"]);
    expect(names.map((name) => library.findClass(name)?.name)).toEqual(names);
  });

  test("lists a folder whose links loop", () => {
    const folder = folderWith({ "p/A.class": A });
    symlinkSync(folder, join(folder, "p/back"), "junction");
    const { library } = openLibrary({ jdk: "embedded", classpath: [folder] });
    expect(library.packageNames().filter((name) => name.startsWith("p"))).toEqual(["p"]);
  });
});

describe("bad entries", () => {
  const whole = jar({ "p/A.class": A });

  test.each<[Files, RegExp]>([
    [{}, /bad\.jar on the class path: it does not exist$/],
    [{ "bad.jar": "" }, /it is not a jar/],
    [{ "bad.jar": "<html>Not found</html>" }, /it is not a jar/],
    [{ "bad.jar": whole.subarray(0, -10) }, /cut short/],
  ])("warns of a bad jar and goes on (%#)", (files, message) => {
    const { library, warnings } = open({ ...files, "good.jar": whole }, ["bad.jar", "good.jar"]);
    expect(library.findClass("p/A")).toBeDefined();
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  test.each<[Buffer, RegExp]>([
    [Buffer.from("not a class"), /^cannot read class p\.A in .*: it is not a class file$/],
    [A.subarray(0, -3), /cut short/],
    [classFile("q/B"), /holds q\.B instead/],
    [classFile("p/A", { methods: [{ name: "m", descriptor: "(L)V" }] }), /malformed/],
  ])("warns of a bad class when it is first needed (%#)", (content, message) => {
    const { library, warnings } = open({ "p/A.class": content }, ["."]);
    expect(warnings).toEqual([]);
    expect([library.findClass("p/A"), library.findClass("p/A")]).toEqual([undefined, undefined]);
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  test("reads classes newer than it knows, with one warning for their jar", () => {
    const content = jar({ "A.class": classFile("A", { release: 40 }), "B.class": classFile("B", { release: 40 }) });
    const { library, warnings } = open({ "new.jar": content }, ["new.jar"]);
    expect([library.findClass("A")?.name, library.findClass("B")?.name]).toEqual(["A", "B"]);
    expect(warnings).toEqual([expect.stringMatching(/new\.jar has classes for Java 40/)]);
  });
});

describe("odd classes", () => {
  const read = (name: string, shape: ClassShape) =>
    open({ [`${name}.class`]: classFile(name, shape) }, ["."]).library.findClass(name);

  test.each(["<T:>", "Ljava/util/List<>;", "Ljava/util/List<I>;", `${"La<".repeat(5000)}La;${">;".repeat(5000)}`])(
    "drops a malformed signature (%#)",
    (signature) => {
      const info = read("A", { signature, fields: [{ name: "f", descriptor: "Ljava/util/List;", signature }] });
      expect(info).toMatchObject({ signature: undefined, fields: [{ name: "f", signature: undefined }] });
    },
  );

  test("cuts the enclosing instance out of a constructor's signature too", () => {
    const methods = [{ name: "<init>", descriptor: "(LA;Ljava/lang/Object;)V", signature: "(LA<TT;>;TT;)V" }];
    expect(read("A$B", { outerName: "A", methods })?.methods).toMatchObject([
      { descriptor: "(Ljava/lang/Object;)V", signature: "(TT;)V" },
    ]);
  });

  test("lets no class enclose itself", () => {
    expect(read("A$B", { outerName: "A$B" })).toMatchObject({ nesting: undefined, memberClasses: new Map() });
  });
});
