// Orders versions, and matches Maven's ranges and Gradle's dynamic versions.

/** Numbers compare as numbers, and a qualifier such as `-rc1` comes before the release. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => version.toLowerCase().match(/\d+|[a-z]+/g) ?? []);
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [x, y] = [left.at(index) ?? "0", right.at(index) ?? "0"];
    const [xValue, yValue] = [x, y].map((part) => (/^\d/.test(part) ? Number(part) : -1));
    if (xValue !== yValue) return xValue - yValue;
    if (xValue < 0 && x !== y) return x < y ? -1 : 1;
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
