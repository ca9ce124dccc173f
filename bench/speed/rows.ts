// The rows of the speed benchmark: what typeinsert does, what it is set beside, and the targets.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { jdkTool } from "../support/judge.ts";
import { ROOT } from "../support/tools.ts";
import { treeNamed } from "../support/trees.ts";
import type { Inputs } from "./inputs.ts";
import type { Command } from "./measure.ts";

export type Figure = "cpu" | "wall" | "memory";

export interface Peer extends Command {
  /** The most that each of our figures may be, as a multiple of the peer's. */
  readonly targets: Partial<Record<Figure, number>>;
}

export interface Contest {
  readonly ours: Command;
  readonly peers: readonly Peer[];
  readonly maxMegabytes?: number;
}

export interface Row {
  readonly name: string;
  readonly work: string;
  prepare(inputs: Inputs): Contest;
}

const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as { bin: { typeinsert: string } };

/** A class of middling size that much of its module depends on. */
const STAGED_FILE = "javax/swing/JLabel.java";

export function typeinsert(...words: string[]): Command {
  return { label: "typeinsert", words: () => [process.execPath, join(ROOT, bin.typeinsert), ...words] };
}

function javac(targets: Peer["targets"], ...words: string[]): Peer {
  const options = ["-proc:none", "-nowarn", "-encoding", "ISO-8859-1"];
  return { label: "javac", targets, words: (output) => ["javac", ...options, "-d", output, ...words] };
}

function eclipse(script: string, tree: string): Peer {
  const ownWallTime = /refactoring_seconds (\S+)/;
  return { label: "Eclipse", words: (output) => [script, tree, output], ownWallTime, targets: { wall: 0.2 } };
}

/** Ten times the work beside the work itself. */
function scaling(
  inputOf: (size: number) => string,
  size: number,
  unit: string,
  targets: Peer["targets"],
  flags: readonly string[] = [],
): Contest {
  return {
    ours: { ...typeinsert(inputOf(10 * size), ...flags), label: `${10 * size} ${unit}` },
    peers: [{ ...typeinsert(inputOf(size), ...flags), label: `${size} ${unit}`, targets }],
  };
}

/** javac on a tree of the corpus, with the flags that it needs. */
function javacOn(inputs: Inputs, name: string, targets: Peer["targets"]): Peer {
  const tree = treeNamed(name);
  const peer = javac(targets, ...tree.javacFlags, `@${inputs.sourceList(tree.folder)}`);
  return { ...peer, words: (output) => [jdkTool(tree, "javac"), ...peer.words(output).slice(1)] };
}

function legacy(name: string, cpu: number): Row {
  return {
    name,
    work: `${name}, default codemods`,
    prepare(inputs) {
      const { folder, productFlags } = treeNamed(name);
      return { ours: typeinsert(folder, ...productFlags), peers: [javacOn(inputs, name, { cpu })] };
    },
  };
}

/** A tree with all its types erased, as it is and with three errors planted. javac compiles the original. */
function untyped(name: string): Row[] {
  return [0, 3].map((errors) => ({
    name: errors === 0 ? name : `${name}-errors`,
    work: `${name} with all its types erased, and ${errors} errors planted`,
    prepare(inputs) {
      const folder = errors === 0 ? inputs.erased(name) : inputs.withPlantedErrors(name, errors);
      const ours = typeinsert("--codemod", "missing-types", folder, ...treeNamed(name).productFlags);
      return {
        ours: { ...ours, exitCode: Math.sign(errors) },
        peers: [javacOn(inputs, name, { cpu: 1.5 })],
        maxMegabytes: 600,
      };
    },
  }));
}

export const ROWS: readonly Row[] = [
  {
    name: "small",
    work: "One small file",
    prepare(inputs) {
      const file = inputs.smallFile();
      return { ours: typeinsert(file), peers: [javac({ wall: 0.5 }, file)] };
    },
  },
  {
    name: "bsh",
    work: "BeanShell, default codemods",
    prepare(inputs) {
      const tree = inputs.corpus("bsh");
      const peers = [javac({ cpu: 0.6 }, `@${inputs.sourceList(tree)}`)];
      if (inputs.eclipse !== undefined) peers.push(eclipse(inputs.eclipse, tree));
      return { ours: typeinsert(tree), peers };
    },
  },
  legacy("collections", 0.7),
  legacy("xerces", 0.3),
  ...["codec", "junit4", "jsoup", "java.naming", "java.net.http", "jdk.jshell", "jdk.jpackage-25"].flatMap(untyped),
  {
    name: "jdeps",
    work: "jdk.jdeps with all its types erased; javac compiles the original",
    prepare(inputs) {
      const tree = inputs.corpus("jdk.jdeps");
      const ours = typeinsert("--codemod", "missing-types", inputs.erased("jdk.jdeps"));
      return { ours, peers: [javac({ cpu: 0.65 }, `@${inputs.sourceList(tree)}`)], maxMegabytes: 600 };
    },
  },
  {
    name: "html",
    work: "The HTML report of the same, with all alternatives",
    prepare(inputs) {
      const words = ["--codemod", "missing-types", inputs.erased("jdk.jdeps")];
      const plain = { ...typeinsert(...words), label: "a plain run", targets: { cpu: 3 } };
      return { ours: typeinsert(...words, "--format", "html"), peers: [plain] };
    },
  },
  {
    name: "base",
    work: "java.base, default codemods",
    prepare(inputs) {
      const tree = inputs.corpus("java.base");
      return {
        ours: typeinsert(tree),
        peers: [javac({ cpu: 0.12 }, `@${inputs.sourceList(tree)}`)],
        maxMegabytes: 2048,
      };
    },
  },
  {
    name: "staged",
    work: "--staged --check with one changed file of java.desktop",
    prepare(inputs) {
      const cwd = inputs.withStagedChange(inputs.corpus("java.desktop"), STAGED_FILE);
      return {
        ours: { ...typeinsert("--staged", "--check"), cwd, exitCode: 1 },
        peers: [{ ...javac({ wall: 0.5 }, "-sourcepath", ".", "-implicit:none", STAGED_FILE), cwd }],
      };
    },
  },
  {
    name: "staged-xerces",
    work: "--staged --check with one of the costliest files of Xerces",
    prepare(inputs) {
      const { folder, productFlags } = treeNamed("xerces");
      const cwd = inputs.withStagedChange(folder, "org/apache/xerces/impl/xs/traversers/XSDHandler.java");
      return {
        ours: { ...typeinsert("--staged", "--check", ...productFlags), cwd, exitCode: 1 },
        peers: [{ ...typeinsert(folder, ...productFlags), label: "a whole run", targets: { cpu: 0.25 } }],
      };
    },
  },
  {
    name: "deep",
    work: "A chain of subclasses that each override two methods, with parameterize",
    prepare: (inputs) =>
      scaling((size) => inputs.deepHierarchy(size), 30, "classes", { cpu: 12 }, [
        "--codemod",
        "raw-types,parameterize",
      ]),
  },
  {
    name: "passed-map",
    work: "One raw map, passed through a chain of private methods",
    prepare: (inputs) => scaling((size) => inputs.passedMap(size), 300, "methods", { cpu: 12 }),
  },
  {
    name: "mixed-map",
    work: "One raw map with mixed values, passed through a chain of public methods",
    prepare: (inputs) => scaling((size) => inputs.mixedMap(size), 200, "methods", { cpu: 12 }),
  },
  {
    name: "tenfold",
    work: "Renamed copies of BeanShell",
    prepare(inputs) {
      const copiesOf = (copies: number) => inputs.renamedCopies(inputs.corpus("bsh"), "bsh", copies);
      return scaling(copiesOf, 1, "x bsh", { cpu: 11, wall: 11, memory: 11 });
    },
  },
  {
    name: "choices",
    work: "Methods with an independent open choice each",
    prepare: (inputs) => scaling((size) => inputs.independentChoices(size), 200, "methods", { cpu: 12, wall: 12 }),
  },
  {
    name: "chain",
    work: "One choice that reaches through a chain of methods",
    prepare: (inputs) => scaling((size) => inputs.chainedChoice(size), 200, "methods", { cpu: 12, wall: 12 }),
  },
  {
    name: "calls",
    work: "A chain of calls, each on the result of the last",
    prepare: (inputs) => scaling((size) => inputs.callChain(size), 300, "methods", { cpu: 12, wall: 12 }),
  },
  {
    name: "generics",
    work: "A chain of generic methods, called at two types",
    prepare: (inputs) => scaling((size) => inputs.genericChain(size), 100, "methods", { cpu: 12, wall: 12 }),
  },
];
