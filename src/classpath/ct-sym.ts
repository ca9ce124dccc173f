// Reads `lib/ct.sym`, the zip in which a JDK keeps the signatures of earlier releases for `--release`.
// An entry is `RELEASES/MODULE/CLASS.sig`, with one base-36 digit for each release that shares it. JDK 9 to 11 have
// `RELEASES/CLASS.sig` and `RELEASES-modules/MODULE/module-info.sig` instead.

import { readClass, readModule } from "./class-file.ts";
import { classNameOf, listedRoot, packageOf, type Root } from "./root.ts";
import type { Zip } from "./zip.ts";

/** A module's name has a dot, and no folder of a package does. */
const ENTRY = /^([0-9A-Z]+)(?:-modules)?\/(?:([^/]+\.[^/]+)\/)?(.+\.sig)$/;

export function releasesIn(zip: Zip): number[] {
  const folders = new Set<string>();
  for (const entry of zip.entries.keys()) if (entry.endsWith(".sig")) folders.add(entry.slice(0, entry.indexOf("/")));
  const digits = new Set([...folders].join("").match(/[0-9A-Z]/g));
  return [...digits].map((digit) => parseInt(digit, 36));
}

export function releaseRoot(path: string, zip: Zip, release: number): Root {
  const digit = release.toString(36).toUpperCase();
  const classes = new Map<string, number>();
  const modules = new Map<string, number>();
  const moduleNames = new Map<string, string | undefined>();
  for (const [entry, record] of zip.entries) {
    const [, releases, module, file] = ENTRY.exec(entry) ?? [];
    if (!releases?.includes(digit)) continue;
    const name = classNameOf(file, ".sig");
    if (name !== undefined) {
      classes.set(name, record);
      moduleNames.set(packageOf(name), module);
    } else if (file === "module-info.sig") modules.set(module, record);
  }
  return {
    ...listedRoot(path, classes, (record) => readClass(zip.read(record))),
    findModule(name) {
      const record = modules.get(name);
      return record === undefined ? undefined : readModule(zip.read(record));
    },
    moduleNameOf: (packageName) => moduleNames.get(packageName),
  };
}
