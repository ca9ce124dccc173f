import { describe, expect, test } from "vitest";
import { lines, outputsOf, rewritten, run } from "../engine/run.ts";

const BEFORE = 'class A { names = java.util.List.of("a"); }';
const AFTER = 'class A { List<String> names = java.util.List.of("a"); }';
const LIST = "import java.util.List;";

describe("a new import", () => {
  test.each<[string, string[], string[]]>([
    ["starts a file that has none", [], [LIST, ""]],
    ["follows the package", ["package p;", ""], ["package p;", "", LIST, ""]],
    ["goes below a licence", ["// Licence", "", "/** A. */"], ["// Licence", "", LIST, "", "/** A. */"]],
    [
      "keeps the alphabet",
      ["import java.util.Date;", "import java.util.Map;"],
      ["import java.util.Date;", LIST, "import java.util.Map;"],
    ],
    [
      "joins its own group",
      ["import javax.swing.JButton;", "", "import java.io.File;", "", "import org.w3c.dom.Node;"],
      ["import javax.swing.JButton;", "", "import java.io.File;", LIST, "", "import org.w3c.dom.Node;"],
    ],
    ["leaves a comment on its line", ["import java.io.File; // f"], ["import java.io.File; // f", LIST]],
    [
      "leaves a comment above its import",
      ["import java.io.File;", "// for lookups", "import java.util.Map;"],
      ["import java.io.File;", LIST, "// for lookups", "import java.util.Map;"],
    ],
    [
      "stands apart from static imports",
      ["import static java.lang.Math.abs;", ""],
      ["import static java.lang.Math.abs;", "", LIST, ""],
    ],
    ["is needless after an import on demand", ["import java.util.*;"], ["import java.util.*;"]],
  ])("%s", (_, before, after) => {
    expect(rewritten("A.jav", lines(...before, BEFORE))).toBe(lines(...after, AFTER));
  });

  test.each([
    ["CRLF", "\r\n"],
    ["CR", "\r"],
  ])("takes %s from its file", (_, end) => {
    const text = (...all: string[]): string => all.join(end);
    expect(rewritten("A.jav", text("package p;", "", BEFORE))).toBe(text("package p;", "", LIST, "", AFTER));
  });
});

describe("a name is qualified", () => {
  test.each([
    ["when an import has taken it", "import java.awt.List;"],
    ["when two imports on demand have it", "import java.awt.*; import java.util.*;"],
    ["when a class of the file has taken it", "class List {}"],
  ])("%s", (_, head) => {
    expect(rewritten("A.jav", lines(head, BEFORE))).toBe(lines(head, AFTER.replace("List<", "java.util.List<")));
  });

  test("when a class of the package has taken it", () => {
    const outputs = outputsOf(run({ "p/A.jav": `package p; ${BEFORE}`, "p/List.java": "package p; class List {}" }));
    expect(outputs["p/A.jav"]).toContain("{ java.util.List<String> names");
  });

  test("when an earlier site has imported its namesake", () => {
    const text = "class A { a = new java.util.Date(); b = new java.sql.Date(0); }\n";
    expect(rewritten("A.jav", text)).toBe(
      lines(
        "import java.util.Date;",
        "",
        "class A { Date a = new java.util.Date(); java.sql.Date b = new java.sql.Date(0); }",
      ),
    );
  });
});

describe("the import that only a removed cast needed", () => {
  const source = (imports: string[], type: string, cast: string, extra = ""): string =>
    lines(
      ...imports,
      "import java.util.List;",
      `class A { private ${type} files = B.files(); String first() { return ${cast}.getName(); }${extra} }`,
    );
  const typed = (text: string): string =>
    outputsOf(run({ "A.java": text }, {}, { "B.java": "class B { static java.util.List<java.io.File> files() {} }" }))[
      "A.java"
    ];

  test("stays where the new type names it", () => {
    expect(typed(source(["import java.io.File;"], "List", "((File) files.get(0))"))).toBe(
      source(["import java.io.File;"], "List<File>", "files.get(0)"),
    );
  });

  test("goes otherwise", () => {
    const user = (imports: string, value: string): string =>
      `${imports}class A { String first(B b) { return ${value}.getName(); } }\n`;
    const holder = 'class B { java.util.List files = java.util.List.of(new java.io.File("f")); }\n';
    const outputs = outputsOf(
      run({ "A.java": user("import java.io.File;\n", "((File) b.files.get(0))"), "B.java": holder }),
    );
    expect(outputs["A.java"]).toBe(user("", "b.files.get(0)"));
  });
});
