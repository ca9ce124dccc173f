// Whole diagnostics: what is marked, the wording, the notes and the help.

import { expect, test } from "vitest";
import { check, Checked, unitOf } from "./snippet.ts";

test("an ambiguous call lists its candidates", () => {
  const code = "class Label { Label(String s) {} Label(Integer i) {} Label(char[] c) {} } /// new Label(null);";
  expect(check(code).errors).toMatchInlineSnapshot(`
    [
      "ambiguous-call at «new Label»: more than one constructor of \`Label\` fits \`(null)\`, and none fits best",
      "  note: it may mean \`Label(Integer)\`",
      "  note: it may mean \`Label(String)\`",
      "  note: it may mean \`Label(char[])\`",
      "  help: Cast an argument to the parameter type of the one that is meant.",
    ]
  `);
});

test("a call that fits nothing gives each reason, in any order of the candidates", () => {
  const constructors = ["Gate(String s) {}", "private Gate(int n) {}", "Gate(int a, int b, int... c) {}", "Gate() {}"];
  const errorsOf = (members: string[]): string[] =>
    new Checked(unitOf("A.java", `class Gate { ${members.join(" ")} } class A { Object o = new Gate(7L); }`)).errors;
  expect(errorsOf(constructors)).toMatchInlineSnapshot(`
    [
      "no-applicable-method at «new Gate»: no constructor of \`Gate\` fits \`(long)\`",
      "  note: \`Gate()\` does not fit: it takes 0 arguments",
      "  note: \`Gate(String)\` does not fit: argument 1 is \`long\`, where \`String\` is needed",
      "  note: \`Gate(int)\` does not fit: it is private",
      "  note: \`Gate(int, int, int...)\` does not fit: it takes at least 2 arguments",
    ]
  `);
  expect(errorsOf(constructors.toReversed())).toEqual(errorsOf(constructors));
});

test("a reason names the bound that is not met", () => {
  expect(check("Collections.sort(new ArrayList<Object>());").errors).toMatchInlineSnapshot(`
    [
      "no-applicable-method at «sort»: no method \`sort\` fits \`(ArrayList<Object>)\`",
      "  note: \`sort(List<T>)\` does not fit: argument 1 is \`ArrayList<Object>\`, where \`List<T>\` is needed, with \`T extends Comparable<? super T>\`",
      "  note: \`sort(List<T>, Comparator<? super T>)\` does not fit: it takes 2 arguments",
    ]
  `);
});

test("with one candidate the argument is marked", () => {
  expect(check('Map<String, Long> m = null; m.put("a", "b");').errors).toMatchInlineSnapshot(`
    [
      "incompatible-types at «"b"»: this is \`String\`, but \`Long\` is needed",
      "  note: in this call of \`put(String, Long)\`",
    ]
  `);
});

test("a chain shows the type after each link", () => {
  const code = "List<Locale> l = null; String s = l.stream().filter(x -> flag).map(Locale::getLanguage);";
  expect(check(code).errors).toMatchInlineSnapshot(`
    [
      "incompatible-types at «map(Locale::getLanguage)»: this is \`Stream<String>\`, but \`String\` is needed",
      "  note: \`stream\` gives \`Stream<Locale>\`",
      "  note: \`filter\` gives \`Stream<Locale>\`",
      "  note: \`map\` gives \`Stream<String>\`",
    ]
  `);
});

test("a chain that fails in the middle has one error, there", () => {
  expect(check('Stream.of("").map(String::length).map(String::trim).count();').errors).toMatchInlineSnapshot(`
    [
      "incompatible-reference at «String::trim»: \`String::trim\` cannot implement \`apply(Integer)\`",
      "  note: there is \`trim()\`",
      "  note: in this call of \`map(Function<? super Integer, ? extends R>)\`",
    ]
  `);
});

test("a capture is shown as its wildcard", () => {
  expect(check("Queue<? extends Number> q = null; q.offer(1);").errors).toMatchInlineSnapshot(`
    [
      "incompatible-types at «1»: this is \`int\`, but \`? extends Number\` is needed",
      "  note: in this call of \`offer(? extends Number)\`",
      "  help: A wildcard stands for one unknown type, so this value may not be of it. Name the type instead of the wildcard.",
    ]
  `);
});

test("misspelt names get suggestions, and each is reported", () => {
  expect(check('int count; /// "".lenght(); int n = coutn; Strnig s; rnu(flag);').errors).toMatchInlineSnapshot(`
    [
      "unresolved-member at «lenght»: \`String\` has no method \`lenght\`",
      "  help: Did you mean \`length\`?",
      "unresolved-name at «coutn»: cannot find a variable \`coutn\`",
      "  help: Did you mean \`count\`?",
      "unresolved-type at «Strnig»: cannot find the class \`Strnig\`",
      "  help: Did you mean \`String\`? If it comes from a library, add its jar with --classpath, or its sources with --sourcepath.",
      "unresolved-member at «rnu»: cannot find a method \`rnu\`",
      "  help: Did you mean \`run\`?",
    ]
  `);
});

test("a constant that does not fit", () => {
  expect(check("byte b = 100 + 100;").errors).toMatchInlineSnapshot(`
    [
      "constant-out-of-range at «100 + 100»: the constant 200 does not fit in \`byte\`",
      "  help: Use a wider type.",
    ]
  `);
});

test("duplicates", () => {
  expect(check("size = 1; size = 2; /// var n = 1; var n = 2; class Job {} class Job {}").errors)
    .toMatchInlineSnapshot(`
    [
      "duplicate-declaration at «size»: there is already a field \`size\`",
      "  note: the first one is here",
      "  help: Rename or remove one of them.",
      "duplicate-declaration at «n»: there is already a variable \`n\`",
      "  note: the first one is here",
      "  help: Rename or remove one of them.",
      "duplicate-declaration at «Job»: there is already a class \`Job\`",
      "  note: the first one is here",
      "  help: Rename or remove one of them.",
    ]
  `);
});

test("a cycle is reported once", () => {
  const text = "class B extends A { int n = inherited; } class A extends B {} class C extends A {}";
  expect(new Checked(unitOf("A.java", text)).errors).toMatchInlineSnapshot(`
    [
      "cyclic-inheritance at «A»: \`A\` depends on itself through its supertypes: \`A\`, then \`B\`, then \`A\`",
    ]
  `);
});

test("a failed import is reported once, with its package", () => {
  const text = "import com.acme.Tool; import static com.acme.Kit.make; class A { Tool a, b = make(Tool.SIZE); }";
  const { diagnostics } = new Checked(unitOf("A.java", text));
  expect(diagnostics.map(({ message, missing }) => [message, missing])).toEqual([
    ["cannot find the class `com.acme.Tool`", "com.acme"],
    ["cannot find the class `com.acme.Kit`", "com.acme"],
  ]);
});

test("ambiguous imports and names", () => {
  const text =
    "import java.util.*; import java.awt.*; import java.sql.Date; import java.util.Date; class A { List a, b; }";
  expect(new Checked(unitOf("A.java", text)).errors).toMatchInlineSnapshot(`
    [
      "ambiguous-name at «import java.util.Date;»: \`Date\` already means \`java.sql.Date\` in this file",
      "  help: Remove this import, and write the qualified name where it is needed.",
      "ambiguous-name at «List»: the name \`List\` is ambiguous",
      "  note: it may be \`java.awt.List\`",
      "  note: it may be \`java.util.List\`",
      "  help: Import the class that is meant by its name, or write its qualified name.",
    ]
  `);
});
