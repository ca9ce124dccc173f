// Lays out small projects and repositories in a temporary folder, whose `home` stands in for the user's.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import {
  discoverProject,
  type DiscoverOptions,
  type ProjectLayout,
} from "../../../src/project/build-tools/discover.ts";

export type Files = Record<string, string | Buffer>;

export interface Workspace {
  readonly root: string;
  write(files: Files): void;
  /** The layout, with its paths relative to the root. */
  discover(folder?: string, options?: DiscoverOptions): ProjectLayout | undefined;
}

export function workspace(files: Files): Workspace {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "typeinsert project-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (more: Files) => {
    for (const [path, content] of Object.entries(more)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), content, { mode: 0o755 });
    }
  };
  write({ ".git/HEAD": "", ...files });
  const discover = (folder = "p", options: DiscoverOptions = {}) => {
    const environment = { PATH: process.env.PATH, HOME: join(root, "home"), ...options.environment };
    const layout = discoverProject(join(root, folder), { ...options, environment });
    return layout && (JSON.parse(JSON.stringify(layout).replaceAll(`${root}/`, "")) as ProjectLayout);
  };
  return { root, write, discover };
}

/** `group:artifact:version` as elements. An empty part is left out. */
export function coordinates(notation: string): string {
  const tags = ["groupId", "artifactId", "version"];
  return notation
    .split(":")
    .map((part, index) => part && `<${tags[index]}>${part}</${tags[index]}>`)
    .join("");
}

export function pom(notation: string, body = ""): string {
  return `<project xmlns="http://maven.apache.org/POM/4.0.0"><modelVersion>4.0.0</modelVersion>${coordinates(notation)}${body}</project>`;
}

/** Each is a notation, and after a space any further elements. */
export function dependencies(...entries: string[]): string {
  const elements = entries.map((entry) => `<dependency>${entry.replace(/^\S+/, coordinates)}</dependency>`);
  return `<dependencies>${elements.join("")}</dependencies>`;
}

export function managed(...entries: string[]): string {
  return `<dependencyManagement>${dependencies(...entries)}</dependencyManagement>`;
}

/** A jar and its POM in a Maven repository. */
export function published(notation: string, body = "", repository = "home/.m2/repository"): Files {
  const [group, artifact, version] = notation.split(":");
  const stem = `${repository}/${group.replaceAll(".", "/")}/${artifact}/${version}/${artifact}-${version}`;
  return { [`${stem}.jar`]: "", [`${stem}.pom`]: pom(notation, body) };
}

/** The file names on a source set's class path. */
export function jarsOf(layout: ProjectLayout | undefined, index = 0): string[] {
  return layout?.sourceSets[index].classpath.map((path) => path.replace(/.*\/|\.jar$/g, "")) ?? [];
}
