// Reads a Gradle script, Groovy or Kotlin, as a flat list of statements. Nothing is evaluated.

export interface Statement {
  /** The headers of the blocks around it: `["sourceSets", "main"]`. */
  readonly scope: readonly string[];
  readonly text: string;
  /** Whether it stands in a branch of an `if`. */
  readonly conditional?: boolean;
}

const STRING = /"""[^]*?"""|'''[^]*?'''|"(?:\\.|\$\{[^}\n]*\}|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/;
const TOKEN = new RegExp(`${STRING.source}|//.*|/\\*[^]*?\\*/|\\w+|[^]`, "g");
const STRINGS = new RegExp(STRING.source, "g");

/** A block's header is a statement too, and comes before those in the block. */
export function statementsOf(script: string): Statement[] {
  const statements: Statement[] = [];
  let scope: readonly string[] = [];
  let text = "";
  let brackets = 0;
  const finish = (): string => {
    const finished = text.trim();
    if (finished !== "") statements.push({ scope, text: finished });
    text = "";
    return finished;
  };
  for (const [token] of script.replace(/\r\n?/g, "\n").matchAll(TOKEN)) {
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (token === "(" || token === "[") brackets++;
    if (token === ")" || token === "]") brackets = Math.max(0, brackets - 1);

    if (token === "\n" && (brackets > 0 || /[,=+]$/.test(text.trimEnd()))) text += " ";
    else if (brackets > 0) text += token;
    else if (token === "\n" || token === ";") finish();
    else if (token === "{") scope = [...scope, finish()];
    else if (token === "}") {
      finish();
      scope = scope.slice(0, -1);
    } else text += token;
  }
  finish();
  return statements.map(normalized);
}

const BRANCH = /^(?:if\s*\(|else\b)/;
/** Blocks that say when their statements run, and not what they are about. */
const TIMING = /^(?:(?:project\.)?afterEvaluate|plugins\.with(?:Id|Type)|pluginManager\.withPlugin|try\b)/;

/** A Kotlin script may name an extension by its type: `configure<JavaPluginExtension> { … }` is `java { … }`. */
const BY_TYPE = /^(?:(?:project\.)?extensions\.)?(?:configure|the|getByType)<(?:\w+\.)*(\w+)>(?:\((?:"\w+")?\))?/;
const EXTENSIONS: readonly (readonly [type: RegExp, name: string])[] = [
  [/^(?:Application|Library|Test|DynamicFeature|Common|App|Base|BaseAppModule)Extension$/, "android"],
  [/^JavaPlugin(?:Extension|Convention)$/, "java"],
  [/^SourceSetContainer$/, "sourceSets"],
];

/** Gives the many ways to name an element of a container one spelling: `sourceSets["main"]` is `sourceSets.main`. */
function normalized({ scope, text }: Statement): Statement {
  const plain = (part: string): string =>
    part
      .replace(BY_TYPE, (whole, type: string) => EXTENSIONS.find(([pattern]) => pattern.test(type))?.[1] ?? whole)
      .replace(/^val (\w+)(?:\s*:\s*\w+)? by (?:getting|creating|registering|existing)\b.*/, "$1")
      .replace(
        /(^|(?<=sourceSets|suites)\.)(?:getByName|named|create|register|maybeCreate)(?:<\w+>)?\(["'](\w+)["'][^)]*\)/,
        "$1$2",
      )
      .replace(/^(\w+)\(JvmTestSuite\)$/, "$1")
      .replace(/(?<=sourceSets|configurations)\[["'](\w+)["']\]/g, ".$1")
      .replace(/(?<=sourceSets\.\w+)\.get\(\)/g, "");
  return {
    scope: scope.filter((header) => !BRANCH.test(header) && !TIMING.test(header)).map(plain),
    text: plain(text),
    conditional: [...scope, text].some((part) => BRANCH.test(part)),
  };
}

/** The statement as if written without blocks: `sourceSets.main.java.srcDir 'src'`. */
export function qualified({ scope, text }: Statement): string {
  return [...scope, text].join(".");
}

/** The contents of the string literals in a text, with `$name` and `${name}` replaced where the name is known. */
export function stringsIn(text: string, variables: ReadonlyMap<string, string>): string[] {
  const valueOf = (reference: string, braced: string | undefined, bare: string | undefined) =>
    variables.get(variableName(braced ?? bare ?? "")) ?? reference;
  return Array.from(text.matchAll(STRINGS), ([literal]) => {
    const content = literal.slice(1, -1);
    return literal.startsWith("'") ? content : content.replace(/\$\{([^}]*)\}|\$(\w+(?:\.\w+)*)/g, valueOf);
  });
}

/** The value of a string, a number, a Java version or a known variable, through conversions such as `.toInt()`. */
export function valueOf(expression: string, variables: ReadonlyMap<string, string>): string | undefined {
  const text = withoutConversions(expression);
  if (/^[\d.]+$/.test(text)) return text;
  const constant = /^(?:JavaVersion\.)?VERSION_(\d+(?:_\d+)?)$/.exec(text)?.[1];
  if (constant !== undefined) return constant.replace("_", ".");
  return text.replace(STRING, "") === "" ? stringsIn(text, variables).at(0) : variables.get(variableName(text));
}

/** Also drops the closing brackets of calls that began before the expression. */
function withoutConversions(expression: string): string {
  let text = expression
    .trim()
    .replace(/^(?:JavaVersion\.toVersion|JavaLanguageVersion\.of|Integer\.(?:parseInt|valueOf))\(/, "");
  while (text.endsWith(")") && text.split(")").length > text.split("(").length) text = text.slice(0, -1).trimEnd();
  return text.replace(/(?:\.(?:get|toInt|toInteger|toString|asInt)\(\)|\.majorVersion|\s+as\s+\w+|!!)+$/, "");
}

/** `rootProject.ext.x`, `property("x")` and `extra["x"]` all name `x`. */
function variableName(expression: string): string {
  return withoutConversions(expression)
    .replace(/^(?:(?:rootProject|project|ext|providers)\.)+/, "")
    .replace(/^(?:property|findProperty|gradleProperty|properties|extra)[([]["'](.*)["'][)\]]$/, "$1");
}

/**
 * Adds the constants that the statements define, and the entries of maps of them, as `versions.junit`. One that a branch
 * or an unread expression changes stands for itself, as `$name`.
 */
export function collectVariables(statements: readonly Statement[], variables: Map<string, string>): void {
  const definition =
    /^(?:buildscript\.)?(?:(?:project\.)?ext\.|(?:def|va[lr]|(?:final )?String)\s+)(\w+)(?:\s*:\s*\w+)?\s*(?:=\s*(.+)|by extra\((.+)\))$/;
  for (const statement of statements) {
    const match =
      definition.exec(statement.text) ?? definition.exec(qualified(statement)) ?? reassignment(statement, variables);
    if (match === null) continue;
    const [, name, assigned, delegated] = match;
    const expression = assigned ?? delegated;
    const entries = expression.startsWith("[") ? [...expression.matchAll(/(\w+)\s*:\s*("[^"]*"|'[^']*')/g)] : [];
    for (const [key, text] of [[name, expression], ...entries.map((entry) => [`${name}.${entry[1]}`, entry[2]])]) {
      const value = valueOf(text, variables);
      const isOpen =
        variables.has(key) && value !== variables.get(key) && (value === undefined || statement.conditional);
      if (isOpen || value !== undefined) variables.set(key, isOpen ? `$${key}` : value!);
    }
  }
}

function reassignment({ scope, text }: Statement, variables: ReadonlyMap<string, string>): RegExpExecArray | null {
  const match = scope.length === 0 ? /^(?:(?:if\s*\(.*\)|else)\s*)?(?:ext\.)?(\w+)\s*=(?!=)\s*(.+)$/.exec(text) : null;
  return match !== null && variables.has(match[1]) && !match[1].endsWith("Dir") ? match : null;
}

/** Code that has a say in the release, in whatever way. */
export const MENTIONS_RELEASE =
  /\b(?:options|getOptions)\b.*\b(?:release|[gs]etRelease)\b|--release\b|["']-source["']|[sS]ourceCompatibility\b/;
