// The file patterns of Ant, which Maven, Gradle and Eclipse have taken over.

/** Tests a path with slashes. `**` stands for any number of folders, and a closing slash for all below a folder. */
export function antPatterns(patterns: readonly string[]): (path: string) => boolean {
  const expressions = patterns.map((pattern) => {
    const segments = pattern.replaceAll("\\", "/").replace(/\/$/, "/**").split("/").filter(Boolean);
    return new RegExp(`^${segments.map(segmentExpression).join("")}$`);
  });
  return (path) => expressions.some((expression) => expression.test(`${path}/`));
}

function segmentExpression(segment: string): string {
  if (segment === "**") return "(?:[^/]+/)*";
  const literal = segment.replace(/[.+^${}()|[\]]/g, "\\$&");
  return `${literal.replace(/\*+/g, "[^/]*").replaceAll("?", "[^/]")}/`;
}
