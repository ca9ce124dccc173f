// The languages whose sources a Java build may hold.

/** Each is also the name of its usual folder, as in `src/main/kotlin`. */
export const JVM_LANGUAGES = ["java", "kotlin", "groovy", "scala"];

/** Whether a file is a source in one of the others, or a page. A `.kts` script is compiled with no Java source. */
export function isForeignName(name: string): boolean {
  return /\.(?:kt|groovy|scala)$/.test(name) || isPageName(name);
}

/** JSP pages, their fragments and tag files, which a server compiles against the project's classes. */
export function isPageName(name: string): boolean {
  return /\.(?:jsp|tag)[fx]?$/i.test(name);
}
