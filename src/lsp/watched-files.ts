// The files besides sources that decide what a run does.

import ignore from "ignore";

const SETUP_NAMES = [
  ...[".typeinsertrc", ".typeinsertrc.*", "typeinsertrc", "typeinsertrc.*", "typeinsert.config.*", "package.json"],
  ...["pom.xml", "*.gradle", "*.gradle.kts", "*.versions.toml", "*.properties", "build.xml", ".classpath"],
  "*build-model*.json",
  ...["lombok.config", ".gitignore", "*.jar", "*.kt", "*.groovy", "*.scala", "*.jsp", "*.jspf", "*.jspx", "*.tag"],
];

export const WATCHED_GLOBS = ["**/*.{java,jav,js,cjs,mjs}", `**/{${SETUP_NAMES.join(",")}}`];

const setupNames = ignore().add(SETUP_NAMES);

export function isSetupName(name: string): boolean {
  return ignore.isPathValid(name) && setupNames.ignores(name);
}
