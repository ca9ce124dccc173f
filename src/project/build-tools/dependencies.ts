// Follows declared dependencies through their POMs to a class path.

import { exists } from "./disk.ts";
import { dependencyKey, type Dependency, type Pom, type PomReader } from "./pom.ts";
import { nameOf } from "./repositories.ts";
import type { BuildSurvey } from "./survey.ts";
import { compareVersions } from "./versions.ts";

export interface Wanted {
  readonly dependencies: readonly Dependency[];
  /** Versions that override those which other POMs ask for. */
  readonly managed: ReadonlyMap<string, Dependency>;
  /** Of two versions of one artifact, Maven takes the nearest and Gradle the newest. */
  readonly conflicts: "nearest" | "newest";
  /** Whether what libraries need only at run time counts too, as it does for Maven's tests. */
  readonly withRuntime?: boolean;
  /**
   * Whether a dependency without a version gets the newest at hand, as a plugin may set it. Not so where a BOM or a
   * parent is missing: the project was never built here, and a jar at hand is another project's, of any version.
   */
  readonly guessesVersions?: boolean;
  /** The project's own modules, by `group:artifact`. */
  readonly reactor?: ReadonlyMap<string, Pom>;
}

export interface Resolved {
  readonly classpath: readonly string[];
  /** The project's own modules, and whether it is their tests that are meant. */
  readonly modules: readonly { readonly pom: Pom; readonly tests: boolean }[];
}

const JAR_TYPES = new Set([undefined, "jar", "aar", "test-jar", "bundle", "ejb", "maven-plugin"]);

export function resolveDependencies(wanted: Wanted, poms: PomReader, survey: BuildSurvey): Resolved {
  const chosen = new Map<string, Dependency>();
  const inheritedScopes = new Set([undefined, "compile", ...(wanted.withRuntime ? ["runtime"] : [])]);
  const ownModule = ({ group, artifact }: Dependency) => wanted.reactor?.get(`${group}:${artifact}`);

  // Breadth first, so the first version met is the nearest. The loop sees what it appends.
  const queue = [...wanted.dependencies];
  for (const requested of queue) {
    if (requested.version === "" && !wanted.guessesVersions && !ownModule(requested) && !requested.systemPath) {
      survey.unresolved.add(nameOf(requested));
      continue;
    }
    const dependency = ownModule(requested) ? requested : followed(poms.repositories.pin(requested), poms);
    const rival = chosen.get(dependencyKey(dependency));
    if (rival && (wanted.conflicts === "nearest" || compareVersions(dependency.version, rival.version) <= 0)) continue;
    chosen.set(dependencyKey(dependency), dependency);

    for (const next of (ownModule(dependency) ?? poms.published(dependency))?.dependencies ?? []) {
      if (next.optional || !inheritedScopes.has(next.scope) || isExcluded(next, dependency.exclusions)) continue;
      const managed = wanted.managed.get(dependencyKey(next));
      const exclusions = [...dependency.exclusions, ...next.exclusions, ...(managed?.exclusions ?? [])];
      queue.push({ ...next, version: managed?.version || next.version, exclusions });
    }
  }

  const classpath: string[] = [];
  for (const dependency of chosen.values()) {
    if (ownModule(dependency) || !JAR_TYPES.has(dependency.type)) continue;
    const jar = dependency.systemPath ?? poms.repositories.findClasses(dependency);
    if (jar !== undefined && exists(jar)) classpath.push(jar);
    else if (isNeeded(dependency, wanted, poms)) survey.unresolved.add(nameOf(dependency));
  }
  const modules = [...chosen.values()].flatMap((dependency) => {
    const pom = ownModule(dependency);
    return pom ? [{ pom, tests: dependency.classifier === "tests" }] : [];
  });
  return { classpath, modules };
}

/** The artifact that one stands for: its new name after a relocation, or its variant for the JVM. */
function followed(start: Dependency, poms: PomReader): Dependency {
  const seen = new Set<string>();
  let dependency = start;
  while (!seen.has(nameOf(dependency))) {
    seen.add(nameOf(dependency));
    dependency = {
      ...dependency,
      ...(poms.published(dependency)?.relocation ?? poms.repositories.jvmVariantOf(dependency)),
    };
  }
  return dependency;
}

function isExcluded({ group, artifact }: Dependency, exclusions: readonly string[]): boolean {
  return [`${group}:${artifact}`, `${group}:*`, `*:${artifact}`, "*:*"].some((pattern) => exclusions.includes(pattern));
}

/** A build that only compiles does not fetch what its libraries need at run time, and a POM may have no jar. */
function isNeeded(dependency: Dependency, wanted: Wanted, poms: PomReader): boolean {
  if (poms.published(dependency)?.property("project.packaging") === "pom") return false;
  return dependency.scope !== "runtime" || wanted.dependencies.includes(dependency);
}
