import { expect, test } from "vitest";
import { composeEdits, textAfter } from "../../src/report/html/browser/compose.ts";

const at = (start: number, text: string, rest = {}) => ({ start, end: start, text, ...rest });
const imports = (...names: string[]) =>
  at(0, `${names.map((name) => `import p.${name};\r\n`).join("")}\r\n`, { isImport: true });
const file = { text: "a; b;", edits: [imports("A", "M"), at(0, "A ", { change: 0 }), at(3, "M ", { change: 1 })] };

test("merges the imports of two picks", () => {
  const [both, a, m] = file.edits;
  const edits = composeEdits(file, new Set(), [
    { file: 0, drop: [both, a], add: [imports("M", "Z"), at(0, "Z ")] },
    { file: 0, drop: [both, m], add: [imports("A", "B"), at(3, "B ")] },
  ]);
  expect(textAfter(file.text, edits)).toBe("import p.B;\r\nimport p.Z;\r\n\r\nZ a; B b;");
});

test("adds only the imports of the changes that are accepted", () => {
  expect(textAfter(file.text, composeEdits(file, new Set([0]), []))).toBe("import p.M;\r\n\r\na; M b;");
  expect(composeEdits(file, new Set([0, 1]), [])).toEqual([]);
});

test("keeps an import while a rejected change leaves a use of it", () => {
  const text = "import p.A;(A) x; (A) y;";
  const edits = [
    at(0, "", { end: 11, isImport: true }),
    at(11, "", { end: 15, change: 0 }),
    at(18, "", { end: 22, change: 1 }),
  ];
  expect(textAfter(text, composeEdits({ text, edits }, new Set(), []))).toBe("x; y;");
  expect(textAfter(text, composeEdits({ text, edits }, new Set([1]), []))).toBe("import p.A;x; (A) y;");
});
