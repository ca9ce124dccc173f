// The languages whose sources a Java build may hold.

/** Each is also the name of its usual folder, as in `src/main/kotlin`. */
export const JVM_LANGUAGES = ["java", "kotlin", "groovy", "scala"];

/** Whether a file is a source in one of the others. A `.kts` script is compiled with no Java source. */
export function isForeignName(name: string): boolean {
  return /\.(?:kt|groovy|scala)$/.test(name);
}
