import fc from "fast-check";
import { expect, test } from "vitest";
import { CancelledError, createProject, insertTypes, openLibrary, type Options, type Result } from "../../src/index.ts";

const { library } = openLibrary({ jdk: "embedded" });
const raw = (text: string): string => `import java.util.*;\n${text}\n`;

/** The texts that each file may have. Each class uses others, so a stale tree or type shows in another file. */
const VERSIONS: Readonly<Record<string, readonly string[]>> = {
  "Count.jav": [
    "class Count { static one() { return 1; } static twice(x) { return x + x; } }",
    "class Count { static one() { return 1L; } static twice(x) { return x * 2; } }",
    'class Count { static one() { return "1"; } static twice(x) { return x + x; } }',
    "class Count { static one( { }",
  ],
  "Sum.jav": [
    "class Sum { total = Count.one(); next() { return Count.twice(total); } }",
    "class Sum { total; add() { total = Count.twice(2.5); } first() { return new Store().items().get(0); } }",
  ],
  "Store.java": [
    raw("class Store { List items = new ArrayList(); List items() { return items; } }"),
    raw('class Store { List items = new ArrayList(); List items() { items.add("a"); return items; } }'),
    raw("class Store { List<Integer> items() { return null; } }"),
  ],
  "Shop.java": [
    raw('class Shop { void fill(Store store) { store.items().add("b"); } }'),
    raw("class Shop { void fill(Store store) { List all = store.items(); all.add(1); } }"),
    raw("class Shop { String first(Store store) { var all = store.items(); return (String) all.get(0); } }"),
  ],
  "Outlet.java": [
    raw("class Outlet extends Store { List items() { return new LinkedList(); } }"),
    raw("class Outlet extends Missing { Map prices = new HashMap(); { prices.put(Count.one(), 2); } }"),
  ],
};
const PATHS = Object.keys(VERSIONS);
const OPTIONS: readonly Options[] = [{}, { diamonds: false }, { codemods: ["missing-types", "explicit-var"] }];

const path = fc.constantFrom(...PATHS);
const update = path.chain((each) =>
  fc.record({ kind: fc.constant("update"), path: fc.constant(each), text: fc.constantFrom(...VERSIONS[each]) }),
);
const step = fc.oneof(
  { arbitrary: update, weight: 3 },
  fc.record({ kind: fc.constant("remove"), path }),
  fc.record({ kind: fc.constant("cancel"), afterSteps: fc.nat(12) }),
  fc.record({ kind: fc.constant("run one"), path }),
  fc.record({ kind: fc.constant("run"), options: fc.constantFrom(...OPTIONS) }),
);
const everyFile = fc.record(Object.fromEntries(PATHS.map((each) => [each, fc.constantFrom(...VERSIONS[each])])));

function sourcesOf(files: Iterable<readonly [string, string]>) {
  return Array.from(files, ([path, text]) => ({ path, text }));
}

function summaryOf(result: Result) {
  const { files, diagnostics, skipped, choices, stats } = result;
  const alternatives = choices.map(({ id }) => result.alternatives(id));
  const changes = result
    .changes()
    .map((each) => ({ ...each, scope: each.scope(), needs: each.needs(), headers: each.headers() }));
  return { files, diagnostics, skipped, choices, stats, alternatives, changes };
}

test("any series of updates ends where a fresh run does", () => {
  let cancelled = 0;
  const property = fc.property(everyFile, fc.array(step, { minLength: 4, maxLength: 12 }), (start, steps) => {
    const files = new Map(Object.entries(start));
    const fresh = (options?: Options) => summaryOf(insertTypes({ sources: sourcesOf(files), library, options }));
    const project = createProject({ library, sources: sourcesOf(files) });
    const [first, freshFirst] = [project.run(), fresh()];
    for (const each of steps) {
      if (each.kind === "update") {
        project.update(each.path, each.text);
        files.set(each.path, each.text);
      } else if (each.kind === "remove") {
        project.remove(each.path);
        files.delete(each.path);
      } else if (each.kind === "cancel") {
        const signal = { aborted: false };
        let left = each.afterSteps;
        try {
          project.run({ signal, onProgress: () => (signal.aborted = left-- <= 0) });
        } catch (error) {
          expect(error).toBeInstanceOf(CancelledError);
          cancelled++;
        }
      } else if (each.kind === "run") {
        expect(summaryOf(project.run({ options: each.options }))).toEqual(fresh(each.options));
      } else if (files.has(each.path)) {
        const one = { files: [each.path] };
        const other = createProject({ library, sources: sourcesOf(files) });
        expect(summaryOf(project.run(one))).toEqual(summaryOf(other.run(one)));
      }
    }
    expect(summaryOf(project.run())).toEqual(fresh());
    // A result is worked out lazily, and must still be that of its own time.
    expect(summaryOf(first)).toEqual(freshFirst);
  });
  fc.assert(property, { seed: 11, numRuns: 15 });
  expect(cancelled).toBeGreaterThan(0);
});

// A run takes its files in the order of their paths, so only moving them changes that order.
test("the folders that the files sort into change no output", () => {
  const order = fc.shuffledSubarray(PATHS, { minLength: PATHS.length });
  const property = fc.property(everyFile, order, (texts, paths) => {
    const outputsIn = (folderOf: (path: string) => number): string[] => {
      const sources = PATHS.map((each) => ({ path: `${folderOf(each)}/${each}`, text: texts[each] }));
      const { files } = insertTypes({ sources, library });
      return sources.map((each) => files.find(({ source }) => source === each)!.output);
    };
    expect(outputsIn((each) => paths.indexOf(each))).toEqual(outputsIn(() => 0));
  });
  fc.assert(property, { seed: 11, numRuns: 30 });
});
