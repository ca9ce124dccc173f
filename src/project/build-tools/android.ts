// What the Android Gradle plugin adds to a project: the SDK, and source sets for flavors and build types.

import { join } from "node:path";
import { exists, foldersIn, jarsBelow } from "./disk.ts";
import type { GradleProject } from "./gradle-projects.ts";
import { qualified, valueOf } from "./gradle-script.ts";
import type { BuildSurvey } from "./survey.ts";
import { compareVersions } from "./versions.ts";

/** The plugin's default where `compileOptions` names no release. */
export const ANDROID_RELEASE = 8;

export function isAndroid({ statements }: GradleProject): boolean {
  return statements.some(({ scope, text }) => (scope[0] ?? text) === "android");
}

/** Whether a source set is a flavor, a build type or a mix of them, which the build compiles together with `main`. */
export function isVariant(set: string): boolean {
  return !/^(main$|test|androidTest|sharedTest)/.test(set);
}

/** `android.jar` for the project's `compileSdk`, else the newest installed, and the `R` classes of the last build. */
export function androidJars(project: GradleProject, root: string, output: string, survey: BuildSurvey): string[] {
  const { ANDROID_HOME, ANDROID_SDK_ROOT } = survey.environment;
  const sdk = survey.readProperties(join(root, "local.properties")).get("sdk.dir") ?? ANDROID_HOME ?? ANDROID_SDK_ROOT;
  const expression = project.statements
    .map((statement) => /^android\.compileSdk(?:Version)?\b\s*[=(]?\s*(.+)/.exec(qualified(statement))?.[1])
    .findLast(Boolean);
  const level = valueOf(expression ?? "", project.variables)?.replace(/^android-/, "");
  const installed = (sdk === undefined ? [] : foldersIn(join(sdk, "platforms")))
    .sort(compareVersions)
    .map((folder) => join(folder, "android.jar"))
    .filter(exists);
  const platform = installed.find((jar) => jar.endsWith(join(`android-${level}`, "android.jar"))) ?? installed.at(-1);
  if (platform === undefined) survey.unresolved.add("the Android SDK (set ANDROID_HOME)");
  const resources = foldersIn(join(output, "intermediates"))
    .filter((folder) => /r_class_jar$/.test(folder))
    .flatMap((folder) => jarsBelow(folder));
  return [...(platform === undefined ? [] : [platform]), ...resources];
}
