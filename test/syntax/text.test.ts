// Files as people keep them, and the helpers for the text between tokens.

import { describe, expect, it } from "vitest";
import { commentsIn, skipTrivia } from "../../src/syntax/trivia.ts";
import { messagesOf, shape, unitOf } from "./support.ts";

const PLAIN = "class A { // note\n  int b;\n}\n";

it.each([
  ["CRLF", PLAIN.replaceAll("\n", "\r\n")],
  ["CR", PLAIN.replaceAll("\n", "\r")],
  ["form feeds and tabs", PLAIN.replaceAll(" ", "\f\t")],
  ["a byte-order mark", `\ufeff${PLAIN}`],
  ["a closing Ctrl-Z", `${PLAIN}\x1a`],
  ["a Ctrl-Z and a line end", `${PLAIN}\x1a\r\n`],
  ["an undecodable byte in a comment", PLAIN.replace("note", "\udce9")],
  ["an escaped keyword", PLAIN.replace("int", "\\u0069n\\uuu0074")],
  ["an escaped line end", PLAIN.replace("note\n", "note\\u000a")],
  ["an escaped backslash", PLAIN.replace("note", "\\\\u000a }")],
  ["an ignorable character in a name", PLAIN.replace("b;", "b\u200b;")],
])("reads a file with %s", (_, text) => {
  expect(shape(unitOf(text))).toBe(shape(unitOf(PLAIN)));
});

it("counts UTF-16 units of the text as written", () => {
  const text = 'class A { String 𝒳é = "\udce9😀", \\ud835\\udcb3\\u0062; A<B<C\\u003e\\u003e d; }';
  const [strings, generic] = unitOf(text).classes[0].members;
  if (strings.kind !== "variables" || generic.kind !== "variables") throw new Error("not fields");
  expect(strings.variables.map(({ name, nameStart, nameEnd }) => [name, text.slice(nameStart, nameEnd)])).toEqual([
    ["𝒳é", "𝒳é"],
    ["𝒳b", "\\ud835\\udcb3\\u0062"],
  ]);
  expect(text.slice(generic.type?.start, generic.type?.end)).toBe("A<B<C\\u003e\\u003e");
});

describe("names that became keywords", () => {
  it("gives one warning for each", () => {
    const text = `import org.enum.Enum;
class A { void assert(boolean _, String m) {
  Enumeration enum = v.elements(); enum.next(); assert(_, ""); } }`;
    expect(unitOf(text).classes).toHaveLength(1);
    expect(messagesOf(text)).toEqual([
      "1:12 'enum' is used as a name, but has been a keyword since Java 5",
      "2:16 'assert' is used as a name, but has been a keyword since Java 1.4",
      "2:31 '_' is used as a name, but has been a keyword since Java 9",
    ]);
  });

  it("warns of a local `_` only where it is read", () => {
    expect(messagesOf("class A {{ int _ = 1; f(_ -> 1); }}")).toEqual([]);
    expect(messagesOf("class A {{ int _ = 1; f(_); }}")).toHaveLength(1);
  });
});

describe("trivia", () => {
  it("finds comments, but not in literals", () => {
    const text = `x /* a */ "/* b */" '"' // c\r\n \\u002f* d */ y /* e */`;
    const found = commentsIn(text, 1, text.indexOf("y")).map(({ start, end }) => text.slice(start, end));
    expect(found).toEqual(["/* a */", "// c", "\\u002f* d */"]);
  });

  it.each(["", " \t\n", "/* a */ // b\r", "\\u0020", `/*${"x".repeat(5000)}*/`, "// a\n".repeat(999)])(
    "skips trivia %#",
    (trivia) => {
      expect(skipTrivia(`a${trivia}/ b${" c".repeat(500)}`, 1)).toBe(1 + trivia.length);
      expect(skipTrivia(`a${trivia}`, 1)).toBe(1 + trivia.length);
    },
  );
});
