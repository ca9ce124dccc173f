// Builds results by hand, so that the reports are tested apart from the engine.

import { type Alternative, type Change, type FileResult, type Result } from "../../src/engine/contract.ts";
import { OptionError } from "../../src/source/option-error.ts";
import type { Edit } from "../../src/source/edit.ts";
import type { Place, SourceFile } from "../../src/source/source-file.ts";

export function withEdits(source: SourceFile, edits: readonly Edit[]): FileResult {
  const output = edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source.text,
  );
  return { source, edits, output };
}

/** In `marked`, `«new»` is an insertion and `«old→new»` a replacement. */
export function edited(path: string, marked: string): FileResult {
  const edits: Edit[] = [];
  let text = "";
  marked.split(/[«»]/).forEach((part, index) => {
    if (index % 2 === 0) return void (text += part);
    const [removed, inserted] = part.includes("→") ? part.split("→") : ["", part];
    edits.push({ start: text.length, end: text.length + removed.length, text: inserted });
    text += removed;
  });
  return withEdits({ path, text }, edits);
}

/** The first place where the file has `needle`. */
export function find(file: SourceFile, needle: string): Place {
  const start = file.text.indexOf(needle);
  if (start < 0) throw new Error(`${file.path} has no ${needle}`);
  return { file, start, end: start + needle.length };
}

export function changeOf(file: FileResult, choices: readonly string[] = []): Change {
  return {
    id: file.source.path,
    files: [file],
    choices,
    stage: 0,
    scope: () => [],
    needs: () => [],
    headers: () => [],
  };
}

export function resultOf(files: readonly FileResult[], rest: Partial<Result> = {}): Result {
  const changed = files.filter(({ edits }) => edits.length > 0);
  return {
    files,
    choices: [],
    skipped: [],
    diagnostics: [],
    stats: {
      files: files.length,
      filesChanged: changed.length,
      typesWritten: changed.flatMap(({ edits }) => edits).filter(({ text }) => text !== "").length,
      castsRemoved: changed.flatMap(({ edits }) => edits).filter(({ text }) => text === "").length,
      cleanups: 0,
      annotationsWritten: 0,
      signaturesChanged: 0,
      sitesLeft: rest.skipped?.length ?? 0,
      choicesOpen: rest.choices?.length ?? 0,
      retreats: 0,
    },
    changes: () => changed.map((file) => changeOf(file)),
    signatures: () => [],
    alternatives: (id) => {
      throw new OptionError(`no declaration ${id}`);
    },
    roots: () => [],
    warningsLeft: () => ({ rawtypes: 0, unchecked: 0 }),
    explain: () => undefined,
    explanations: () => [],
    ...rest,
  };
}

function cart(number: string, holder: string): FileResult {
  return edited(
    "src/shop/Cart.jav",
    `package shop;

«import java.util.${holder};\n»import java.util.ArrayList;

/** What a customer is about to buy. */
class Cart {
    private «${holder}<Item> »items = new ArrayList«<>»();
    private «int »count = 0;

    «void »add(«Item »item) {
        items.add(item);
        count++;
    }

    @Override
    public «String »toString() {
        return count + " items"; // for the log
    }

    static «${number} »twice(«${number} »amount) {
        return amount + amount;
    }
}
`,
  );
}

function till(number: string): FileResult {
  return edited(
    "src/shop/Till.java",
    `package shop;

class Till {
    java.util.Map«<String, Item>» stock;

    Item find(String name) {
        return «(Item) →»stock.get(name);
    }

    «${number} »refund(«${number} »paid) { return Cart.twice(paid); }
}
`,
  );
}

/** Two choices in one file, one of which reaches into another; a site that is left; an error. */
export function shop(picks: Readonly<Record<string, string | number>> = {}): Result {
  const numbers = ["int", "double", "String"];
  const holders = ["List", "Collection"];
  const number = numbers[Number(picks["Cart.twice"] ?? 1) - 1];
  const holder = holders[Number(picks["Cart.items"] ?? 1) - 1];
  const files = [cart(number, holder), till(number), edited("src/shop/Label.jav", LABEL)];
  const label = files[2].source;
  const alternatives: Record<string, Alternative[]> = {
    "Cart.twice": numbers.map((type, index) => ({
      rank: index + 1,
      picks: { "Cart.twice": index + 1 },
      written: `${type} twice(${type})`,
      reason: type === "String" ? "`+` joins strings" : `\`+\` adds ${type}s`,
      taken: type === number,
      files: [cart(type, holder), till(type)],
    })),
    "Cart.items": holders.map((type, index) => ({
      rank: index + 1,
      picks: { "Cart.items": index + 1 },
      written: `${type}<Item>`,
      reason: index === 0 ? "the usual interface" : "the least that the uses need",
      taken: type === holder,
      files: [cart(number, type)],
    })),
  };
  return resultOf(files, {
    choices: [
      { id: "Cart.items", place: find(files[0].source, "items"), written: `${holder}<Item>` },
      { id: "Cart.twice", place: find(files[0].source, "twice"), written: `${number} twice(${number})` },
    ],
    alternatives: (id) => alternatives[id] ?? resultOf([]).alternatives(id),
    skipped: [
      {
        place: find(label, "Bag"),
        codemod: "raw-types",
        reason: "not-generic",
        message: "`Bag` has no type parameters",
        next: "--codemod parameterize --class Bag",
      },
    ],
    diagnostics: [
      {
        code: "conflict",
        severity: "error",
        message: "`x` is an `int`, which has no `length()`",
        place: find(label, "length"),
        notes: [{ message: "it gets an `int` here", place: find(label, "42") }, { message: "nothing else flows in" }],
        help: "write the type of `x`",
      },
    ],
  });
}

const LABEL = "class Label {\n  Bag bag;\n  width() {\n    var x = 42;\n    return x.length();\n  }\n}\n";
