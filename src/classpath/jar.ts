// A jar as a root, with what its manifest adds: classes for later releases, and further class-path entries.

import { classNameOf, listedRoot, type Decoder, type Root } from "./root.ts";
import type { Zip } from "./zip.ts";

const VERSIONED = /^META-INF\/versions\/(\d+)\/(.*)$/;

export interface Jar {
  readonly root: Root;
  /** The manifest's Class-Path: URLs relative to the jar. */
  readonly references: readonly string[];
}

export function openJar(path: string, zip: Zip, release: number, decode: Decoder): Jar {
  const manifest = readManifest(zip);
  const multiRelease = manifest.get("multi-release")?.toLowerCase() === "true";
  const classes = new Map<string, number>();
  const overlays: { version: number; name: string; record: number }[] = [];
  for (const [entry, record] of zip.entries) {
    const versioned = multiRelease ? VERSIONED.exec(entry) : null;
    const name = classNameOf(versioned ? versioned[2] : entry);
    if (name === undefined) continue;
    if (versioned) overlays.push({ version: Number(versioned[1]), name, record });
    else classes.set(name, record);
  }
  for (const { version, name, record } of overlays.sort((a, b) => a.version - b.version)) {
    if (version <= release) classes.set(name, record);
  }
  return {
    root: {
      ...listedRoot(path, classes, (record) => decode(zip.read(record))),
      findBytes: (name) => (classes.has(name) ? zip.read(classes.get(name)!) : undefined),
    },
    references: manifest.get("class-path")?.match(/\S+/g) ?? [],
  };
}

/** The main section's attributes, by lower-case name. A line that starts with a space continues the one before. */
function readManifest(zip: Zip): ReadonlyMap<string, string> {
  const attributes = new Map<string, string>();
  const record = zip.entries.get("META-INF/MANIFEST.MF");
  if (record === undefined) return attributes;
  const [main] = zip.read(record).toString("utf8").replace(/\r\n?/g, "\n").split("\n\n", 1);
  for (const line of main.replaceAll("\n ", "").split("\n")) {
    const colon = line.indexOf(":");
    if (colon > 0) attributes.set(line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim());
  }
  return attributes;
}
