// The rows of the accuracy bench. A row is a kind of run and a tree: `default/bsh`, `all/java.logging`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { javaFilesIn } from "../support/files.ts";
import { erased, judge, type Level, type Verdict } from "../support/judge.ts";
import { debianJar, treeNamed } from "../support/trees.ts";
import { faults, type Figure, figure, figures, legacyFigures, share } from "./figures.ts";
import { compareApi } from "./public-api.ts";
import { compareSuppressions, countWarnings } from "./suppressions.ts";
import type { Run, Step } from "./workbench.ts";

export interface Kind extends Step {
  /** The trees that it runs on, unless another is named. */
  readonly trees: readonly string[];
  measure(run: Run): Figure[];
}

export const EIGHT_PROJECTS = ["antlr", "digester", "jdepend", "jdom", "jxpath", "lang", "log4j", "xerces"];
const LEGACY = ["bsh", "collections", ...EIGHT_PROJECTS];
/** No rule was developed on these. */
const HELD_OUT = ["httpclient", "jgraph"];
const MODULES = ["java.logging", "jdk.httpserver", "jdk.jdeps", "java.net.http"];

/** The version of a tree that its authors made generic themselves. */
const LATER_VERSIONS: Readonly<Record<string, () => string>> = {
  collections: () => debianJar("libcommons-collections4-java", "commons-collections4"),
  lang: () => debianJar("libcommons-lang3-java", "commons-lang3"),
  xerces: () => treeNamed("java.xml").folder,
};

function compared({ tree, output, keep }: Run, original = tree.folder): Verdict {
  return keep("compare", judge("compare", [original, output], tree));
}

function legacy(run: Run): Figure[] {
  const verdict = compared(run);
  return [...faults(verdict), ...legacyFigures(verdict)];
}

function legacyAndAuthors(run: Run): Figure[] {
  const { treeName, tree, output, keep } = run;
  if (!(treeName in LATER_VERSIONS) || compared(run).counts.errors !== 0) return legacy(run);
  const verdict = keep("authors", judge("authors", [output, LATER_VERSIONS[treeName]()], tree));
  return [...legacy(run), share(verdict, "same", "signatures", "higher"), figure(verdict, "overdone", "lower")];
}

function recovered({ tree, input, output, keep }: Run): Figure[] {
  const verdict = keep("recovered", judge("recovered", [tree.folder, input, output], tree));
  return [
    ...figures(verdict, ["errors", "comments_lost"], "zero"),
    share(verdict, "same", "sites", "higher"),
    share(verdict, "object", "sites", "lower"),
    figure(verdict, "unwritten", "lower"),
  ];
}

/** For an erased tree that is still valid Java, whose meaning has to hold too. */
function recoveredAndCompared(run: Run): Figure[] {
  return [...recovered(run), ...figures(compared(run, run.input), ["files_rebound", "descriptors_lost"], "zero")];
}

function erasing(level: Level, codemod: string, trees: readonly string[], measure: Kind["measure"]): Kind {
  return { name: level, flags: ["--codemod", codemod], input: (tree) => erased(tree, level), trees, measure };
}

const WITH_PARAMETERIZE = ["--codemod", "raw-types,parameterize"];

const DEFAULT: Kind = { name: "default", flags: [], trees: [...LEGACY, ...HELD_OUT], measure: legacy };

const THEN_PARAMETERIZE: Kind = {
  name: "then-parameterize",
  flags: WITH_PARAMETERIZE,
  input: (_, outputOf) => outputOf(DEFAULT),
  trees: LEGACY,
  measure: legacyAndAuthors,
};

const THEN_NARROW: Kind = {
  name: "then-narrow",
  flags: ["--narrow-overrides"],
  input: (_, outputOf) => outputOf(THEN_PARAMETERIZE),
  trees: LEGACY,
  measure(run) {
    // Narrowed overrides are meant to change descriptors and call targets.
    const verdict = compared(run);
    return [...figures(verdict, ["errors", "comments_lost"], "zero"), ...legacyFigures(verdict)];
  },
};

export const KINDS: readonly Kind[] = [
  DEFAULT,
  THEN_PARAMETERIZE,
  THEN_NARROW,
  {
    name: "steps",
    flags: [...WITH_PARAMETERIZE, "--narrow-overrides"],
    trees: [...LEGACY, ...HELD_OUT],
    measure({ output, outputOf, keep }) {
      const textIn = (folder: string, path: string): string => readFileSync(join(folder, path), "latin1");
      const differing = javaFilesIn(output).filter(
        (path) => textIn(output, path) !== textIn(outputOf(THEN_NARROW), path),
      );
      const verdict = keep("steps", { counts: { files_differing: differing.length }, findings: differing.join("\n") });
      return [figure(verdict, "files_differing", "zero")];
    },
  },
  { name: "parameterize", flags: WITH_PARAMETERIZE, trees: Object.keys(LATER_VERSIONS), measure: legacyAndAuthors },
  { name: "likely", flags: [...WITH_PARAMETERIZE, "--likely"], trees: ["lang", "xerces"], measure: legacyAndAuthors },
  {
    name: "suppress",
    flags: ["--codemod", "raw-types,suppress-remaining"],
    trees: [...LEGACY, ...HELD_OUT],
    measure({ tree, output, keep }) {
      const verdict = keep("lint", countWarnings(tree, output));
      return [
        ...figures(verdict, ["errors", "warnings"], "zero"),
        share(verdict, "suppressions", "warnings_before", "lower"),
      ];
    },
  },
  {
    name: "keep",
    flags: ["--api", "keep"],
    trees: [...LEGACY, "collections4", "codec", "junit4"],
    measure(run) {
      const verdict = run.keep("javap", compareApi(run.tree, run.output));
      return [figure(verdict, "api_changed", "zero"), figure(verdict, "internal_changed", "neither")];
    },
  },
  {
    name: "finish",
    flags: ["--codemod", "raw-types,for-each,autoboxing,suppressions"],
    trees: LEGACY,
    measure({ tree, output, keep }) {
      const verdict = keep("finished", judge("finished", [tree.folder, output], tree));
      return [...faults(verdict), ...figures(verdict, ["has_next_calls", "boxing_calls"], "lower")];
    },
  },
  {
    name: "suppressions",
    flags: ["--codemod", "suppressions"],
    trees: ["collections4", "java.base"],
    measure({ tree, output, keep }) {
      const verdict = keep("lint", compareSuppressions(tree, output));
      return [...figures(verdict, ["errors", "new_warnings"], "zero"), figure(verdict, "needless_keys", "lower")];
    },
  },
  erasing("raw", "raw-types", ["jdk.jdeps", "java.net.http", "java.management"], recoveredAndCompared),
  erasing("var", "explicit-var", ["java.net.http", "jdk.compiler"], recoveredAndCompared),
  erasing("locals", "missing-types", MODULES, recovered),
  erasing("private", "missing-types", MODULES, recovered),
  erasing(
    "all",
    "missing-types",
    [...MODULES, "codec", "junit4", "csv", "io", "javapoet", "jsoup", "java.naming", "jdk.jshell", "jdk.jpackage-25"],
    recovered,
  ),
  {
    name: "inferred",
    flags: ["--codemod", "lambda-params,type-arguments"],
    trees: ["jdk.jdeps", "java.net.http"],
    measure(run) {
      const verdict = compared(run);
      const implicit = ["untyped_lambda_params", "diamonds", "implicit_type_arguments"];
      return [...faults(verdict), ...figures(verdict, implicit, "lower")];
    },
  },
];

export interface Row {
  readonly name: string;
  readonly kind: Kind;
  readonly tree: string;
}

function rowOf(kind: Kind, tree: string): Row {
  return { name: `${kind.name}/${tree}`, kind, tree };
}

/** The rows that the filters name. A filter is a kind, a tree, or `KIND/TREE` with any tree at all. */
export function selectRows(filters: readonly string[]): Row[] {
  const listed = KINDS.flatMap((kind) => kind.trees.map((tree) => rowOf(kind, tree)));
  if (filters.length === 0) return listed;
  const selected = filters.flatMap((filter) => {
    const named = KINDS.find(({ name }) => filter.startsWith(`${name}/`));
    if (named) return rowOf(named, filter.slice(named.name.length + 1));
    const rows = listed.filter(({ kind, tree }) => kind.name === filter || tree === filter);
    if (rows.length === 0) throw new Error(`No row has the kind or tree "${filter}". --list shows the rows.`);
    return rows;
  });
  return [...new Map(selected.map((row) => [row.name, row])).values()];
}
