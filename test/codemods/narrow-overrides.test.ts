import { expect, test } from "vitest";
import { rewritten } from "../engine/run.ts";

function narrowed(body: string, header = ""): string {
  const text = `class Tag implements Comparable${header} { int n; int n() { return n; } public int compareTo(Object o) { ${body} } }`;
  return rewritten("Tag.java", text, { narrowOverrides: true });
}

test.for([
  "return n() - ((Tag) o).n();",
  "if (o == null || o == this) return 0; return n - ((Tag) o).n;",
  "if (o != null) { return n - ((Tag) o).n; } return 1;",
  "return o == null ? 1 : n - ((Tag) o).n;",
  "int own = n; if (own > 0) return ((Tag) o).n; else return -((Tag) o).n;",
])("a cast that always runs moves into the bridge: %s", (body) => {
  expect(narrowed(body)).toContain("compareTo(Tag o)");
});

test.for([
  "if (n == 0) return 0; return ((Tag) o).n;",
  "return n == 0 ? 0 : ((Tag) o).n;",
  "return n > 0 && ((Tag) o).n > 0 ? 1 : 0;",
  "for (int i = 0; i < n; i++) n += ((Tag) o).n; return n;",
  "n++; return ((Tag) o).n;",
  'System.out.println("comparing"); return ((Tag) o).n;',
  "try { return ((Tag) o).n; } finally { n = 0; }",
  "Runnable later = () -> n = ((Tag) o).n; return 0;",
  "return 0;",
])("a parameter stays where the cast may not run, or not first: %s", (body) => {
  expect(narrowed(body)).toContain("compareTo(Object o)");
});

test("a class with a default serialVersionUID keeps its descriptors", () => {
  expect(narrowed("return ((Tag) o).n;", ", java.io.Serializable")).toContain("compareTo(Object o)");
});

test("one that declares its serialVersionUID is narrowed", () => {
  const body = "return ((Tag) o).n; } static final long serialVersionUID = 1; {";
  expect(narrowed(body, ", java.io.Serializable")).toContain("compareTo(Tag o)");
});

test("a parameter takes the name of the local that cast it, unless a comment names it", () => {
  const typed = (javadoc: string): string => {
    const method = "public int compareTo(Object o) { Tag other = (Tag) o; return n - other.n; }";
    return rewritten("Tag.java", `class Tag implements Comparable { int n; ${javadoc} ${method} }`, {
      narrowOverrides: true,
    });
  };
  expect(typed("")).toContain("compareTo(Tag other)");
  expect(typed("/** @param o a tag */")).toContain(
    "/** @param o a tag */ public int compareTo(Tag o) { Tag other = o;",
  );
});
