// Loads the bundle with V8's code cache, which spares a run on one file a third of its time. Node 22 has such a cache of
// its own. Node 20 offers it only through `vm.Script`, and the rest of this file is for that.
//
// V8 checks its own version and flags, but of the source only the length, and of the cache nothing. So an entry carries
// checksums of both, and one that fails them never reaches V8.

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";
import { asset, IS_EXECUTABLE } from "../classpath/assets.ts";
import { loadOwn } from "../project/own-code.ts";

/** V8 caches only the functions that have run, so the first few runs each add theirs. */
const LEARNING_RUNS = 4;

/** Each installed copy and Node version has an entry, of a megabyte or two. The oldest go. */
const MAX_ENTRIES = 16;

/** Four 32-bit words: the checksum of the source, that of the code, the number of runs learnt from, and padding. */
const HEADER_BYTES = 16;

export interface LoadedBundle {
  readonly exports: unknown;
  readonly usedCache: boolean;
  /** Call this after a run that did real work. */
  readonly updateCache: () => void;
}

/** Where a user's caches go on each system. Absent if there is no such place, or TYPEINSERT_NO_CACHE is set. */
export function cacheFolder(environment: NodeJS.ProcessEnv): string | undefined {
  const { TYPEINSERT_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = environment;
  if (TYPEINSERT_NO_CACHE) return undefined;
  const inHome = HOME && join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const caches = XDG_CACHE_HOME || LOCALAPPDATA || inHome;
  return caches ? join(caches, "typeinsert") : undefined;
}

/** @param file a CommonJS bundle beside this one */
export function loadBundle(file: string, folder: string | undefined): Omit<LoadedBundle, "usedCache"> {
  const { enableCompileCache } = Module as { enableCompileCache?: (folder: string) => unknown };
  const name = basename(file);
  if (folder !== undefined && IS_EXECUTABLE)
    return loadAsCachedScript(join(process.execPath, name), folder, asset(name));
  if (folder !== undefined && enableCompileCache === undefined) return loadAsCachedScript(file, folder);
  if (folder !== undefined) enableCompileCache!(folder);
  return { exports: loadOwn(`./${name}`), updateCache: () => undefined };
}

export function loadAsCachedScript(file: string, folder: string, source: Buffer = readFileSync(file)): LoadedBundle {
  const sourceSum = checksum(source);
  const name = `code-${checksum(Buffer.from([file, process.version, process.arch].join())).toString(16)}`;
  const cacheFile = join(folder, name);
  const cached = readEntry(cacheFile, sourceSum);
  const script = new Script(Module.wrap(source.toString()), { filename: file, cachedData: cached?.code });
  const usedCache = cached !== undefined && !script.cachedDataRejected;

  const module = { exports: {} };
  const define = script.runInThisContext() as (...parameters: unknown[]) => void;
  define(module.exports, createRequire(file), module, file, dirname(file));
  const runs = usedCache ? cached.runs : 0;
  return {
    exports: module.exports,
    usedCache,
    updateCache() {
      if (runs < LEARNING_RUNS) writeEntry(cacheFile, script.createCachedData(), sourceSum, runs + 1);
    },
  };
}

function readEntry(file: string, sourceSum: number): { code: Buffer; runs: number } | undefined {
  try {
    const entry = readFileSync(file);
    const code = entry.subarray(HEADER_BYTES);
    const isSound = entry.readUInt32LE(0) === sourceSum && entry.readUInt32LE(4) === checksum(code);
    return isSound ? { code, runs: entry.readUInt32LE(8) } : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(file: string, code: Buffer, sourceSum: number, runs: number): void {
  const header = Buffer.alloc(HEADER_BYTES);
  [sourceSum, checksum(code), runs].forEach((word, index) => header.writeUInt32LE(word, index * 4));
  const beside = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(beside, Buffer.concat([header, code]));
      renameSync(beside, file);
    } finally {
      rmSync(beside, { force: true });
    }
    prune(dirname(file));
  } catch {
    // Without a cache, runs only start more slowly.
  }
}

function prune(folder: string): void {
  const entries = readdirSync(folder)
    .filter((name) => name.startsWith("code-"))
    .map((name) => ({ file: join(folder, name), time: statSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { file } of entries.slice(MAX_ENTRIES)) rmSync(file, { force: true });
}

/** FNV-1a over words, with a shift to mix the high bits down. Loading `node:crypto` would cost more than it takes. */
function checksum(bytes: Buffer): number {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, bytes.length >> 2);
  let sum = bytes.length;
  for (let index = 0; index < words.length; index++) sum = Math.imul(sum ^ (sum >>> 15) ^ words[index], 0x01000193);
  for (const byte of bytes.subarray(words.length * 4)) sum = Math.imul(sum ^ byte, 0x01000193);
  return sum >>> 0;
}
