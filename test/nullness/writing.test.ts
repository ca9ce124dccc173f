// Which annotation `nullable` writes, what it leaves, and how `jspecify` moves the old ones.

import { describe, expect, test } from "vitest";
import { insertTypes, openLibrary, type Options } from "../../src/index.ts";
import type { Sources } from "../engine/javac.ts";
import { lines, outputsOf, reasonsOf, run } from "../engine/run.ts";
import { annotationSource, expectAnnotations, inputOf, JSPECIFY, stable } from "./support.ts";

const NULLABLE = { codemods: ["nullable"] };

function written(text: string, options: Options, context: Sources = JSPECIFY): string {
  return outputsOf(stable({ "Main.java": text }, options, context))["Main.java"];
}

describe("nullable", () => {
  test("takes the project's own annotation, and puts one for declarations ahead of the modifiers", () => {
    const before = lines(
      "import javax.annotation.Nullable;",
      "class Main {",
      "    @Deprecated",
      "    public <T> T[] f(int[] a) { return f(null) == null ? null : null; }",
      "}",
    );
    expect(written(before, NULLABLE, {})).toBe(
      before.replace("    public", "    @Nullable\n    public").replace("int[]", "@Nullable int[]"),
    );
  });

  test("qualifies a name that is taken", () => {
    expect(written("class Main { class Nullable {} String f() { return null; } }", NULLABLE)).toContain(
      "@org.jspecify.annotations.Nullable String f",
    );
  });

  test("splits a declaration of several fields", () => {
    expect(
      written('class Main { private String a = "", b = "", c = ""; void f() { b = c = null; } }', NULLABLE),
    ).toContain('private String a = ""; private @Nullable String b = "", c = "";');
  });

  test("annotates the field behind Lombok's members", () => {
    expectAnnotations(`@lombok.Data static class P { final @+Nullable String a; final String b; @+Nullable String c; }
      @+Nullable String a() { return new P(null, "").getA(); }`);
  });

  test("leaves what a container supplies", () => {
    const result = expectAnnotations(`@Autowired(required = false) Runnable a; boolean has() { return a != null; }
      @Service static class S { S(String b) { if (b == null) return; } }`);
    expect(reasonsOf(result)).toEqual(["3 injected", "4 injected"]);
  });

  test("leaves public signatures under `--api keep`, and ignored ones", () => {
    const members = `public String a() { return null; } private @+Nullable String b() { return a(); }
      String c() { return null; } // typeinsert-ignore\n`;
    expect(reasonsOf(expectAnnotations(members, { api: "keep" }))).toEqual(["3 public-api"]);
  });

  test("leaves a result that Kotlin reads, and a parameter that it overrides", () => {
    const text = inputOf(
      "String getName() { return null; } void put(String s) { put(null); } void take(String s) { take(null); }",
    );
    const foreignFiles = [
      { path: "Use.kt", text: "class Use : Main() { override fun put(s: String) { take(name.trim()) } }" },
    ];
    const { library } = openLibrary({ jdk: "embedded" });
    const { files } = insertTypes({
      sources: [{ path: "Main.java", text }],
      library,
      build: { foreignFiles },
      options: NULLABLE,
    });
    expect(files[0].output).toBe(text.replace("take(String", "take(@Nullable String"));
  });

  test("writes no type annotation before Java 8", () => {
    expect(reasonsOf(expectAnnotations("String a() { return null; }", { release: 7 }))).toEqual(["3 old-release"]);
  });

  test("writes nothing that an error feeds", () => {
    const { stats } = run(
      { "Main.java": 'class Main { String f() { int n = ""; return null; } }' },
      NULLABLE,
      JSPECIFY,
    );
    expect(stats.filesChanged).toBe(0);
  });

  test("sees the calls in files that it does not edit", () => {
    expectAnnotations("void f(@+Nullable String s) {}", {}, { "User.java": "class User { { new Main().f(null); } }" });
  });

  test("marks only the packages that are finished", () => {
    const sources = {
      "a/A.java": "package a; class A {}",
      "b/B.java": "package b; class B {}",
      "c/package-info.java": "/** C. */\npackage c;\n",
    };
    const result = stable(
      sources,
      { ...NULLABLE, nullMarked: true },
      { ...JSPECIFY, "b/Other.java": "package b; class Other {}" },
    );
    expect(outputsOf(result)).toEqual({
      ...sources,
      "a/package-info.java": "@NullMarked\npackage a;\n\nimport org.jspecify.annotations.NullMarked;\n",
      "c/package-info.java": expect.stringMatching(
        /^\/\*\* C. \*\/\n@NullMarked\npackage c;\n\nimport org.jspecify.annotations.NullMarked;\n/,
      ),
    });
    expect(reasonsOf(result)).toEqual(["1 unfinished-package"]);
  });
});

describe("jspecify", () => {
  const MOVE = { codemods: ["jspecify"] };
  const NEW = "import org.jspecify.annotations.Nullable;";

  test.each([
    [
      "javax.annotation.Nullable",
      "@Nullable\n  public <T> T f(@Nullable Object... a) { return null; }",
      "public <T> @Nullable T f(Object @Nullable ... a) { return null; }",
    ],
    [
      "androidx.annotation.Nullable",
      "@Nullable int[][] a; @Nullable String b[]; @Nullable void f() {}",
      "int @Nullable [][] a; String b @Nullable []; void f() {}",
    ],
    [
      "org.jetbrains.annotations.Nullable",
      "@Nullable String[] a; java.util.List<@Nullable String> b;",
      "String @Nullable [] a; java.util.List<@Nullable String> b;",
    ],
    [
      "org.checkerframework.checker.nullness.qual.Nullable",
      "@Nullable String[] a; String @Nullable [] b;",
      "@Nullable String[] a; String @Nullable [] b;",
    ],
    [
      "edu.umd.cs.findbugs.annotations.CheckForNull",
      "void f() { @CheckForNull var a = 1; @CheckForNull final String b; }",
      "void f() { var a = 1; final @Nullable String b; }",
    ],
  ])("moves %s", (name, before, after) => {
    expect(written(`import ${name};\nclass Main {\n  ${before}\n}`, MOVE)).toBe(`${NEW}\nclass Main {\n  ${after}\n}`);
  });

  test("reads `when`, and goes by the target of an annotation that is at hand", () => {
    const context = { ...JSPECIFY, ...annotationSource("org.eclipse.jdt.annotation.NonNull", "FIELD") };
    const text =
      "class Main { @javax.annotation.Nonnull(when = When.MAYBE) String a; @org.eclipse.jdt.annotation.NonNull int[] b; }";
    expect(written(text, MOVE, context)).toContain("{ @Nullable String a; int @NonNull [] b; }");
  });

  test("leaves those that are read at run time", () => {
    const head = lines("import jakarta.validation.constraints.NotNull;", "import lombok.NonNull;");
    const text = `${head}import javax.annotation.Nullable;\nclass Main { @NotNull String a; @NonNull String b; @Inject @Nullable String c; @Nullable String d; }`;
    expect(written(text, MOVE)).toBe(
      text
        .replace("import javax.annotation.Nullable;", NEW)
        .replace("@Nullable String c", "@javax.annotation.Nullable String c"),
    );
  });

  test("turns only a default for all declarations into `@NullMarked`", () => {
    const spring = lines(
      "@NonNullApi",
      "@NonNullFields",
      "package a;",
      "",
      "import org.springframework.lang.NonNullApi;",
      "import org.springframework.lang.NonNullFields;",
    );
    const partial = "@javax.annotation.ParametersAreNonnullByDefault package b;";
    expect(outputsOf(stable({ "a/package-info.java": spring, "b/package-info.java": partial }, MOVE))).toEqual({
      "a/package-info.java": lines("@NullMarked", "package a;", "", "import org.jspecify.annotations.NullMarked;"),
      "b/package-info.java": partial,
    });
  });

  test("runs ahead of `nullable`", () => {
    const text = "import javax.annotation.Nullable;\nclass Main { @Nullable int[] a; int[] a() { return a; } }";
    expect(written(text, { codemods: ["nullable", "jspecify"] })).toBe(
      `${NEW}\nclass Main { int @Nullable [] a; int @Nullable [] a() { return a; } }`,
    );
  });
});
