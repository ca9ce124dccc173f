// Damaged class files, jars and images must give a FormatError or an answer. FUZZ_RUNS sets the runs for each reader.

import { expect, test } from "vitest";
import { accessBuffer } from "../../src/classpath/bytes.ts";
import { readClass } from "../../src/classpath/class-file.ts";
import { FormatError } from "../../src/classpath/errors.ts";
import { decompressResource } from "../../src/classpath/image-compression.ts";
import { Image, imageRoot } from "../../src/classpath/image.ts";
import { openJar } from "../../src/classpath/jar.ts";
import { joinRoots } from "../../src/classpath/open.ts";
import type { Root } from "../../src/classpath/root.ts";
import { wellFormed } from "../../src/classpath/well-formed.ts";
import { Zip } from "../../src/classpath/zip.ts";
import { seededRandom, type Random } from "../support/random.ts";
import { classFile, image, jar, jar64 } from "./builders.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 2000);
const MILLISECONDS_A_RUN = 30;

const inner = classFile("p/A$B", {
  outerName: "p/A",
  signature: "<K:Ljava/lang/Object;V::Ljava/lang/Comparable<-TV;>;>Ljava/lang/Object;",
  fields: [{ name: "größe", descriptor: "I", constant: 7 }],
  methods: [
    { name: "<init>", descriptor: "(Lp/A;[Ljava/util/Map;)V", signature: "([Ljava/util/Map<TK;*>;)V" },
    { name: "get", descriptor: "(J)Lp/A$B;", signature: "<X:Ljava/lang/Error;>(J)Lp/A<+[I>.B<TK;TV;>;^TX;" },
  ],
});
const classes = { "p/A$B": inner, "q/C": classFile("q/C") };
const entries = {
  "META-INF/MANIFEST.MF": "Multi-Release: true\nClass-Path: b.jar\n",
  "p/A$B.class": inner,
  "META-INF/versions/9/q/C.class": classes["q/C"],
};

/** A pool of one shared string, one shared descriptor and a long, behind a header that names the string at offset 1. */
const sharedStrings = ["", "compact-cp", "(L;)V", "p", "A"].map((text) => Buffer.from(text));
const withSharedStrings = Buffer.from([
  ...[0xca, 0xfe, 0xfa, 0xfa, ...Buffer.alloc(16), 0, 0, 0, 1, 0, 0, 0, 0, 1],
  ...[...inner.subarray(0, 8), 0, 5, 23, 0xa4, 25, 0xa2, 0xa2, 0xa3, 0xa4, 5, ...Buffer.alloc(8)],
]);

function damage(original: Buffer, random: Random): Buffer {
  let bytes = Buffer.from(original);
  for (let count = 1 + random.below(4); count > 0 && bytes.length > 0; count--) {
    const at = random.below(bytes.length);
    const end = Math.min(at + 1 + random.below(8), bytes.length);
    const flip = () => (bytes[at] ^= 1 << random.below(8));
    random.pick<() => unknown>([
      flip,
      flip,
      () => (bytes[at] = random.below(256)),
      () => bytes.fill(random.pick([0, 0x7f, 0x80, 0xff]), at, end),
      () => bytes.copy(bytes, random.below(bytes.length), at, end),
      () => (bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(random.pick([end, at >> 1, bytes.length]))])),
    ])();
  }
  return bytes;
}

function readAll(root: Root): void {
  const library = joinRoots([root], () => {});
  for (const packageName of ["p", ...library.packageNames()]) {
    library.moduleOf(packageName);
    for (const name of ["p/A$B", ...library.classNames(packageName)]) library.findClass(name);
  }
}

const decode = (bytes: Buffer) => wellFormed(readClass(bytes));

test.each<[string, Buffer[], (bytes: Buffer) => unknown]>([
  ["class file", [inner], decode],
  [
    "jar",
    [jar(entries), jar(entries, 0), jar64("p/A$B.class", inner)],
    (bytes) => readAll(openJar("fuzz", new Zip(accessBuffer(bytes)), 17, decode).root),
  ],
  [
    "image",
    [image(classes), image(classes, true)],
    (bytes) => readAll(imageRoot("fuzz", new Image(accessBuffer(bytes)))),
  ],
  ["shared-string", [withSharedStrings], (bytes) => decompressResource(bytes, false, (at) => sharedStrings[at % 5])],
])(
  "the %s reader survives damage",
  (_, originals, read) => {
    originals.forEach((original) => read(original));
    const crashes: string[] = [];
    for (let seed = 0; seed < RUNS; seed++) {
      const random = seededRandom(seed);
      try {
        read(damage(random.pick(originals), random));
      } catch (error) {
        if (!(error instanceof FormatError)) crashes.push(`seed ${seed}: ${String(error)}`);
      }
    }
    expect(crashes.slice(0, 5)).toEqual([]);
  },
  RUNS * MILLISECONDS_A_RUN,
);
