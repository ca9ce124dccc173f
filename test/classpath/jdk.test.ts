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
    [21, [OBJECT], "release 21: those of release 17 are used"],
  ])("takes release %s from ct.sym, or the nearest", (release, names, warning) => {
    const symbols = { "8/java/lang/Old.sig": classFile("java/lang/Old"), "89AB/java.base/java/lang/Shared.sig": "" };
    const jdk = folderWith({ "lib/modules": image(classes), "lib/ct.sym": jar(symbols) });
    const { library, warnings } = openLibrary({ jdk, release });
    expect(library.classNames("java/lang")).toEqual(names);
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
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

  test("serve another release with a warning", () => {
    expect(openLibrary({ jdk: "embedded", release: 8 }).warnings).toEqual([
      "typeinsert embeds no signatures for release 8: those of release 17 are used",
    ]);
  });
});

describe.skipIf(!hasJavac)("the installed JDK", () => {
  const { library } = openLibrary();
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

  const isSeventeen =
    hasMethod(library.findClass("java/util/HexFormat"), "of") && !library.findClass("java/lang/foreign/Arena");
  test.runIf(isSeventeen)(
    "agrees with the embedded signatures on the API of Java 17",
    () => {
      const embedded = openLibrary({ jdk: "embedded" }).library;
      const isApi = (info: { flags: number } | undefined): boolean => ((info?.flags ?? 0) & 5) !== 0;
      const apiOf = (info: ClassInfo | undefined) => {
        const members = [...(info?.fields ?? []), ...(info?.methods ?? [])].filter(isApi);
        const nested = [...(info?.memberClasses.values() ?? [])].filter((name) => isApi(library.findClass(name)));
        return { ...info, fields: members, methods: [], memberClasses: nested.sort() };
      };
      for (const packageName of embedded.findModule("java.base")!.exports) {
        const names = library
          .classNames(packageName)
          .filter((name) => !name.includes("$") && isApi(library.findClass(name)));
        for (const name of names) {
          const expected = apiOf(library.findClass(name));
          expect(apiOf(embedded.findClass(name))).toEqual(expected);
          names.push(...expected.memberClasses);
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
