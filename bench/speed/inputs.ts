// Lays out the inputs of the speed rows: real trees from the corpus, and generated ones.

import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { seededRandom } from "../../test/support/random.ts";
import { parseFile } from "../checker/source-tree.ts";
import { plant } from "../planted/plant.ts";
import { javaFilesIn } from "../support/files.ts";
import { erased } from "../support/judge.ts";
import { treeNamed } from "../support/trees.ts";

const SMALL_FILE = `import java.util.*;

class Index {
    private final Map lines = new HashMap();

    void add(String word, Integer line) {
        List found = (List) lines.get(word);
        if (found == null) lines.put(word, found = new ArrayList());
        found.add(line);
    }

    int first(String word) {
        Iterator found = ((List) lines.get(word)).iterator();
        return ((Integer) found.next()).intValue();
    }
}
`;

export class Inputs {
  /** `eclipse` is the script that runs Eclipse's refactoring, if there is one. What is generated goes below `scratch`. */
  constructor(
    readonly eclipse: string | undefined,
    private readonly scratch: string,
  ) {}

  corpus(name: string): string {
    return treeNamed(name).folder;
  }

  /** The tree with the types taken off its fields, parameters, results and locals. */
  erased(name: string): string {
    return erased(treeNamed(name), "all");
  }

  /** The same, with one wrong use in each of some files. */
  withPlantedErrors(name: string, count: number): string {
    const [original, folder, random] = [this.corpus(name), this.folderOf({}), seededRandom(1)];
    cpSync(this.erased(name), folder, { recursive: true });
    const parsed = (root: string, path: string) => parseFile({ path, text: readFileSync(join(root, path), "utf8") });
    const paths = javaFilesIn(original).filter((path) => existsSync(join(folder, path.slice(0, -1))));
    for (let planted = 0; planted < count && paths.length > 0;) {
      const [path] = paths.splice(paths.indexOf(random.pick(paths)), 1);
      const wrong = plant(parsed(folder, path.slice(0, -1)), parsed(original, path), random);
      if (wrong === undefined) continue;
      writeFileSync(join(folder, wrong.file.path), wrong.file.text);
      planted++;
    }
    return folder;
  }

  smallFile(): string {
    return join(this.folderOf({ "Index.java": SMALL_FILE }), "Index.java");
  }

  /** Copies of a tree whose top package is `name`, each in a package of its own. */
  renamedCopies(tree: string, name: string, copies: number): string {
    const word = new RegExp(`\\b${name}\\b`, "g");
    const files = javaFilesIn(tree).flatMap((path) => {
      const text = readFileSync(join(tree, path), "latin1");
      return Array.from({ length: copies }, (_, copy) => [path, text].map((part) => part.replace(word, name + copy)));
    });
    return this.folderOf(Object.fromEntries(files));
  }

  /** A git repository that holds the tree, with a raw type added to one file and staged. */
  withStagedChange(tree: string, file: string): string {
    const folder = this.folderOf({});
    cpSync(tree, folder, { recursive: true });
    const settings = ["user.name=bench", "user.email=bench@example.org", "commit.gpgsign=false", "gc.auto=0"];
    const git = (...words: string[]) =>
      execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...words], {
        cwd: folder,
        stdio: "pipe",
      });
    git("init");
    git("add", ".");
    git("commit", "--quiet", "--no-verify", "--message", "Import");
    const addition = 'class Added { void run() { java.util.List names = new java.util.ArrayList(); names.add("a"); } }';
    appendFileSync(join(folder, file), `\n${addition}\n`);
    git("add", file);
    return folder;
  }

  /** Each method could add numbers or join strings, whatever the others do. */
  independentChoices(methods: number): string {
    return this.dialectClass(methods, (index) => `static twice${index}(x) { return x + x; }`);
  }

  /** The first method's choice decides the type of all the others. */
  chainedChoice(methods: number): string {
    return this.dialectClass(
      methods,
      (index) => `static step${index}(x) { return ${index === 0 ? "x + x" : `step${index - 1}(x)`}; }`,
    );
  }

  /** Each method passes its argument on to the next, and the chain is called with a number and with a string. */
  genericChain(methods: number): string {
    const calls = `int both = pass${methods - 1}(1) + pass${methods - 1}("a").length();`;
    return this.dialectClass(methods + 1, (index) =>
      index === methods ? calls : `static pass${index}(x) { return ${index === 0 ? "x" : `pass${index - 1}(x)`}; }`,
    );
  }

  /** Each method calls one on the result of the last, which has no type until that call has resolved. */
  callChain(methods: number): string {
    return this.dialectClass(methods + 1, (index) =>
      index === methods
        ? "Main other; next() { return other; }"
        : `static step${index}() { return ${index === 0 ? "new Main()" : `step${index - 1}()`}.next(); }`,
    );
  }

  deepHierarchy(classes: number): string {
    const root = `private Object value;
    public void set(Object given) { value = given; }
    public Object get() { return value; }
    protected List names() { List all = new ArrayList(); all.add("a"); return all; }`;
    const overrides = `public Object get() { return super.get(); }
    protected List names() { List all = super.names(); all.add("b"); return all; }`;
    const textOf = (index: number): string =>
      `import java.util.*;\npublic class C${index} ${index === 0 ? `{ ${root}` : `extends C${index - 1} { ${overrides}`} }\n`;
    return this.folderOf(
      Object.fromEntries(Array.from({ length: classes }, (_, index) => [`C${index}.java`, textOf(index)])),
    );
  }

  passedMap(methods: number): string {
    return this.mapChain(
      methods,
      "private",
      'map.put("k", new Integer(1)); int n = ((Integer) map.get("k")).intValue();',
    );
  }

  mixedMap(methods: number): string {
    const fills = 'List list = new ArrayList(); list.add("a"); map.put("l", list); map.put("k", "v");';
    return this.mapChain(
      methods,
      "public",
      `${fills} int n = ((String) map.get("k")).length() + ((List) map.get("l")).size();`,
    );
  }

  private mapChain(methods: number, access: string, code: string): string {
    const step = (index: number): string =>
      `${access} int step${index}(Map map) { ${code} return n + step${index + 1}(map); }`;
    const members = [
      "int start() { Map map = new HashMap(); return step0(map); }",
      ...Array.from({ length: methods }, (_, index) => step(index)),
      `${access} int step${methods}(Map map) { return map.size(); }`,
    ];
    return this.folderOf({ "Chain.java": `import java.util.*;\npublic class Chain {\n${members.join("\n")}\n}\n` });
  }

  /** An argument file for javac that names the tree's sources. */
  sourceList(tree: string): string {
    const lines = javaFilesIn(tree).map((path) => JSON.stringify(join(tree, path)));
    return join(this.folderOf({ sources: lines.join("\n") }), "sources");
  }

  private dialectClass(methods: number, methodAt: (index: number) => string): string {
    const body = Array.from({ length: methods }, (_, index) => `    ${methodAt(index)}\n`).join("");
    return this.folderOf({ "Main.jav": `class Main {\n${body}}\n` });
  }

  /** Writes Latin-1, so that text read as that keeps its bytes. */
  private folderOf(files: Readonly<Record<string, string>>): string {
    const folder = mkdtempSync(join(this.scratch, "input-"));
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text, "latin1");
    }
    return folder;
  }
}
