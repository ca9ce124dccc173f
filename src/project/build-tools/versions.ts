// Orders versions, and matches Maven's ranges and Gradle's dynamic versions.

/** The qualifiers that Maven knows, oldest first. The release itself is "", and any other word comes after them all. */
const QUALIFIERS = ["alpha", "beta", "milestone", "rc", "snapshot", "", "sp"];
const SYNONYMS = new Map(Object.entries({ cr: "rc", ga: "", final: "", release: "" }));
/** These count only where a number follows at once, as in `1.0-b2`. */
const INITIALS = new Map(Object.entries({ a: "alpha", b: "beta", m: "milestone" }));

type Part = number | string;

/** Zeros before a qualifier or at the end say nothing: `1.0-rc1` is `1-rc1`. */
function partsOf(version: string): Part[] {
  const parts: Part[] = [];
  for (const [, digits, word] of version.toLowerCase().matchAll(/(\d+)|([a-z]+)/g)) {
    if (digits === undefined) while (parts.at(-1) === 0) parts.pop();
    const isInitial = word?.length === 1 && new RegExp(`(?<![a-z])${word}\\d`, "i").test(version);
    parts.push(digits ? Number(digits) : ((isInitial ? INITIALS : SYNONYMS).get(word) ?? word));
  }
  while (parts.at(-1) === 0 || parts.at(-1) === "") parts.pop();
  return parts;
}

function compareParts(a: Part | undefined, b: Part | undefined): number {
  const nothingLike = (other: Part | undefined): Part => (typeof other === "number" ? 0 : "");
  const [x, y] = [a ?? nothingLike(b), b ?? nothingLike(a)];
  if (typeof x === "number") return typeof y === "number" ? x - y : 1;
  if (typeof y === "number") return -1;
  const rank = (word: string): number => (QUALIFIERS.includes(word) ? QUALIFIERS.indexOf(word) : QUALIFIERS.length);
  return rank(x) - rank(y) || (x === y ? 0 : x < y ? -1 : 1);
}

/** Maven's order: `1.0-rc1` < `1.0-SNAPSHOT` < `1.0` = `1.0.Final` < `1.0-sp1` < `1.0-jre` < `1.0.1`. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const order = compareParts(left.at(index), right.at(index));
    if (order !== 0) return order;
  }
  return 0;
}

export function isExactVersion(version: string): boolean {
  return !/^$|^[[(\]]|\+$|^(LATEST|RELEASE|latest\.\w+)$/.test(version);
}

/** Whether a version meets a request that is not exact: `[1.0,2.0)`, `1.+`, `latest.release`, or none at all. */
export function satisfies(version: string, request: string): boolean {
  if (request.endsWith("+")) return version.startsWith(request.slice(0, -1));
  const ranges = [...request.replaceAll(" ", "").matchAll(/([[(\]])([^,[\]()]*)(?:,([^,[\]()]*))?([\])[])/g)];
  return (
    ranges.length === 0 ||
    ranges.some(([, opening, low, high = low, closing]) => {
      const above = low === "" || compareVersions(version, low) >= (opening === "[" ? 0 : 1);
      return above && (high === "" || compareVersions(high, version) >= (closing === "]" ? 0 : 1));
    })
  );
}
