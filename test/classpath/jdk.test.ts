import { execFileSync } from "node:child_process";
import { existsSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import type { ClassInfo } from "../../src/classpath/library.ts";
import { LibraryError, openLibrary } from "../../src/classpath/open.ts";
import { hasJavac, jdkHome, jdkTool } from "../support/java.ts";
import { classFile, image, jar, scratchFolders } from "./builders.ts";

const folderWith = scratchFolders();
const OBJECT = "java/lang/Object";
const classes = { [OBJECT]: classFile(OBJECT), "sun/misc/Hidden": classFile("sun/misc/Hidden") };
const SLOW = 240_000;

afterEach(() => vi.unstubAllEnvs());

describe("finding the JDK", () => {
  const fakeJdk = (): string =>
    realpathSync(folderWith({ "lib/modules": image(classes), "bin/java": "", "bin/java.exe": "" }));

  test("prefers JAVA_HOME, then java on the PATH, then the embedded signatures", () => {
    const [first, second] = [fakeJdk(), fakeJdk()];
    const links = folderWith();
    for (const name of ["java", "java.exe"]) symlinkSync(join(second, "bin", name), join(links, name));
    vi.stubEnv("JAVA_HOME", first);
    vi.stubEnv("PATH", links);
    expect(openLibrary().jdkHome).toBe(first);
    vi.stubEnv("JAVA_HOME", links);
    expect(openLibrary()).toMatchObject({
      jdkHome: second,
      warnings: [expect.stringMatching(/^JAVA_HOME is ignored/)],
    });
    vi.stubEnv("JAVA_HOME", "");
    vi.stubEnv("PATH", "");
    expect(openLibrary()).toMatchObject({ jdkHome: undefined, warnings: [] });
  });

  test("refuses what is no JDK, a damaged one, and what is no release", () => {
    expect(() => openLibrary({ jdk: join(folderWith(), "gone") })).toThrow(/gone is not a JDK: it does not exist/);
    expect(() => openLibrary({ jdk: folderWith({ "lib/modules/kernel": "" }) })).toThrow(
      /neither lib\/modules nor rt\.jar/,
    );
    expect(() => openLibrary({ jdk: folderWith({ "lib/modules": "x".repeat(99) }) })).toThrow(LibraryError);
    expect(() => openLibrary({ jdk: "embedded", release: 1.8 })).toThrow(/1\.8 is not a Java release/);
  });
});

describe("the layouts of a JDK", () => {
  test.each([false, true])("reads an image (compressed: %s)", (compressed) => {
    const { library, warnings } = openLibrary({ jdk: folderWith({ "lib/modules": image(classes, compressed) }) });
    expect(library.findClass("sun/misc/Hidden")?.name).toBe("sun/misc/Hidden");
    expect(library.findClass("sun/misc/Absent")).toBeUndefined();
    expect(library.packageNames()).toEqual(["java/lang", "sun/misc"]);
    expect(library.classNames("java/lang")).toEqual([OBJECT]);
    expect(warnings).toEqual([]);
  });

  test("reads rt.jar and the jars beside it", () => {
    const home = folderWith({
      "jre/lib/rt.jar": jar({ [`${OBJECT}.class`]: classFile(OBJECT, { release: 8 }) }),
      "jre/lib/jce.jar": jar({ "javax/crypto/Mac.class": classFile("javax/crypto/Mac") }),
    });
    const opened = openLibrary({ jdk: join(home, "jre"), release: 8 });
    expect(opened).toMatchObject({ jdkHome: home, warnings: [] });
    expect(opened.library.packageNames()).toEqual(["java/lang", "javax/crypto"]);
  });

  test.each([
    [8, ["java/lang/Old", "java/lang/Shared"], undefined],
    [11, ["java/lang/Shared"], undefined],
    [6, ["java/lang/Old", "java/lang/Shared"], "release 6: those of release 8 are used"],
    [17, [OBJECT], undefined],
    [18, [OBJECT], "release 18: those of release 17 are used"],
  ])("takes release %s from ct.sym, or the nearest", (release, names, warning) => {
    const symbols = { "8/java/lang/Old.sig": classFile("java/lang/Old"), "89AB/java.base/java/lang/Shared.sig": "" };
    const jdk = folderWith({ "lib/modules": image(classes), "lib/ct.sym": jar(symbols) });
    const { library, warnings } = openLibrary({ jdk, release });
    expect(library.classNames("java/lang")).toEqual(names);
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });

  test("takes a release that is newer than the JDK from the embedded signatures", () => {
    const { library, warnings } = openLibrary({ jdk: folderWith({ "lib/modules": image(classes) }), release: 21 });
    expect(library.findClass("java/util/SequencedMap")).toBeDefined();
    expect(library.findClass("sun/misc/Hidden")).toBeDefined();
    expect(warnings).toEqual([]);
  });
});

describe("the embedded signatures", () => {
  const { library } = openLibrary({ jdk: "embedded" });

  test(
    "hold every supertype, public or not",
    () => {
      const infos = library
        .packageNames()
        .flatMap((name) => library.classNames(name).map((name) => library.findClass(name)!));
      const supertypes = new Set(infos.flatMap((info) => [info.superName ?? OBJECT, ...info.interfaceNames]));
      expect(supertypes).toContain("java/lang/AbstractStringBuilder");
      expect([...supertypes].filter((name) => !library.findClass(name))).toEqual([]);
    },
    SLOW,
  );

  test("hold modules and constants", () => {
    expect(library.moduleOf("java/sql")?.requiresTransitive).toContain("java.logging");
    const constants = (name: string) => library.findClass(name)?.fields.map((field) => field.constant);
    expect(constants("java/lang/Double")).toEqual(expect.arrayContaining([NaN, -Infinity, Number.MIN_VALUE]));
    expect(constants("java/lang/Long")).toContain(2n ** 63n - 1n);
  });

  test.each([
    [8, []],
    [11, ["List.of"]],
    [17, ["List.of", "Stream.toList"]],
    [21, ["List.of", "Stream.toList", "List.getFirst"]],
    [25, ["List.of", "Stream.toList", "List.getFirst", "Stream.gather"]],
  ])("have the methods of release %s, and no later ones", (release, expected) => {
    const opened = openLibrary({ jdk: "embedded", release });
    const found = ["List.of", "Stream.toList", "List.getFirst", "Stream.gather"].filter((method) => {
      const [owner, name] = method.split(".");
      const info = opened.library.findClass(`java/util/${owner === "Stream" ? "stream/" : ""}${owner}`);
      return info?.methods.some((each) => each.name === name);
    });
    expect([found, opened.warnings]).toEqual([expected, []]);
    expect(opened.library.hasPackage("javax/xml/bind")).toBe(release === 8);
  });

  test.each([
    [7, 8],
    [19, 17],
    [24, 25],
    [26, 25],
  ])("serve release %s with those of %s, and a warning", (release, nearest) => {
    expect(openLibrary({ jdk: "embedded", release })).toMatchObject({
      release,
      warnings: [`typeinsert embeds no signatures for release ${release}: those of release ${nearest} are used`],
    });
  });
});

describe.skipIf(!hasJavac)("the installed JDK", () => {
  const { library, release } = openLibrary();
  const hasMethod = (info: ClassInfo | undefined, name: string) => info?.methods.some((method) => method.name === name);

  test("has its internal packages, and knows which are exported", () => {
    expect(library.findClass("jdk/internal/misc/Unsafe")).toBeDefined();
    const base = library.moduleOf("jdk/internal/misc");
    expect(base?.exports).toContain("java/util");
    expect(base?.exports).not.toContain("jdk/internal/misc");
    expect([library.hasPackage("java/awt"), library.hasPackage("java")]).toEqual([true, false]);
  });

  test(
    "has earlier releases",
    () => {
      const [eight, eleven] = [8, 11].map((release) => openLibrary({ release }).library);
      expect([eight, eleven].map((each) => hasMethod(each.findClass("java/util/List"), "of"))).toEqual([false, true]);
      expect(eleven.moduleOf("java/util")?.name).toBe("java.base");
    },
    SLOW,
  );

  test.runIf([17, 21, 25].includes(release))(
    "agrees with the embedded signatures on the API of its release",
    () => {
      const embedded = openLibrary({ jdk: "embedded", release }).library;
      const isApi = (info: { flags: number } | undefined): boolean => ((info?.flags ?? 0) & 5) !== 0;
      const apiOf = (info: ClassInfo | undefined) => ({
        header: [info?.superName, info?.interfaceNames, info?.signature],
        members: [...(info?.fields ?? []), ...(info?.methods ?? [])]
          .filter(isApi)
          .map(({ name, descriptor, signature }) => `${name} ${signature ?? descriptor}`)
          .sort(),
      });
      for (const packageName of embedded.findModule("java.base")!.exports) {
        // An update of the JDK may have more than its release had.
        const names = embedded.classNames(packageName).filter((name) => isApi(embedded.findClass(name)));
        for (const name of names) {
          const expected = apiOf(embedded.findClass(name));
          const found = apiOf(library.findClass(name));
          expect(found.header, name).toEqual(expected.header);
          expect(expected.members.filter((member) => !found.members.includes(member))).toEqual([]);
        }
      }
    },
    SLOW,
  );

  test.runIf(existsSync(join(jdkHome ?? "", "jmods")))(
    "reads the same from an image with shared strings",
    () => {
      const jdk = join(folderWith(), "linked");
      execFileSync(jdkTool("jlink"), ["--add-modules=java.base", "--compress=1", `--output=${jdk}`], { stdio: "pipe" });
      const linked = openLibrary({ jdk });
      for (const name of library.classNames("java/util"))
        expect(linked.library.findClass(name)).toEqual(library.findClass(name));
      expect(linked.warnings).toEqual([]);
    },
    SLOW,
  );
});
