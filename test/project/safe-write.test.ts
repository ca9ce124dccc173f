import type * as FileSystem from "node:fs";
import { chmodSync, cpSync, linkSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { recover, writeAll, type FileChange } from "../../src/project/write/safe-write.ts";
import { Sandbox } from "../cli/sandbox.ts";

/** Called before each system call that changes the disk. */
const watcher = vi.hoisted(() => ({ before: undefined as ((call: string) => void) | undefined }));

vi.mock("node:fs", async (importOriginal) => {
  const real = await importOriginal<typeof FileSystem>();
  const watched = (["openSync", "writeFileSync", "renameSync", "rmSync", "truncateSync"] as const).map((name) => [
    name,
    (...args: unknown[]): unknown => {
      const { before } = watcher;
      watcher.before = undefined;
      try {
        before?.(name);
      } finally {
        watcher.before = before;
      }
      return Reflect.apply(real[name], undefined, args);
    },
  ]);
  return { ...real, ...Object.fromEntries(watched) };
});

afterEach(() => (watcher.before = undefined));

const OLD = { "A.java": "old a", "p/B.java": "old b" };

function changesIn(box: Sandbox): FileChange[] {
  const edits = Object.entries(OLD).map(([name, text]) => ({
    location: box.path(name),
    before: Buffer.from(text),
    after: Buffer.from(text.replace("old", "newer")),
  }));
  return [...edits, { location: box.path("Fun3.java"), after: Buffer.from("added") }];
}

const contentOf = (box: Sandbox) => Object.fromEntries(box.list().map((name) => [name, box.read(name)]));
const NEW = { "A.java": "newer a", "p/B.java": "newer b", "Fun3.java": "added" };

/** What a kill would leave, for each moment of a write. */
function interruptedStates(): Sandbox[] {
  const box = new Sandbox(OLD);
  const states: Sandbox[] = [];
  watcher.before = () => {
    states.push(new Sandbox());
    cpSync(box.root, states[states.length - 1].root, { recursive: true });
  };
  writeAll(box.root, changesIn(box));
  watcher.before = undefined;
  expect(contentOf(box)).toEqual(NEW);
  return states;
}

test("a kill at any moment leaves whole files, and the next run makes them all old or all new", () => {
  const outcomes = interruptedStates().map((state) => {
    expect(["old a", "newer a"]).toContain(state.read("A.java"));
    recover(state.path("p"));
    expect([OLD, NEW]).toContainEqual(contentOf(state));
    return state.read("A.java");
  });
  expect(new Set(outcomes).size).toBe(2);
});

test("finishing an interrupted write keeps a file that was edited since", () => {
  const [state] = interruptedStates().filter((each) => each.read("A.java") === "newer a");
  state.write({ "p/B.java": "by hand" });
  expect(recover(state.root).join()).toContain("edited since");
  expect(contentOf(state)).toEqual({ ...NEW, "p/B.java": "by hand" });
});

test.for([
  ["writeFileSync", 1],
  ["writeFileSync", 3],
  ["writeFileSync", 5],
  ["renameSync", 2],
  ["renameSync", 3],
] as const)("a full disk at %s number %i changes nothing", ([call, failing]) => {
  const box = new Sandbox(OLD);
  let calls = 0;
  watcher.before = (name) => {
    if (name === call && ++calls === failing) throw new Error("no space left on device");
  };
  expect(() => writeAll(box.root, changesIn(box))).toThrow("no space left on device; no file was changed");
  expect(contentOf(box)).toEqual(OLD);
});

test("refuses a file that changed since it was read", () => {
  const box = new Sandbox({ ...OLD, "p/B.java": "by hand" });
  expect(() => writeAll(box.root, changesIn(box))).toThrow("changed after it was read");
  expect(contentOf(box)).toEqual({ ...OLD, "p/B.java": "by hand" });
});

test("does not disturb a run that is still writing", () => {
  const box = new Sandbox({ ".typeinsert-journal": JSON.stringify({ pid: process.ppid, entries: [] }) });
  expect(() => recover(box.root)).toThrow("another typeinsert");
});

test.skipIf(process.platform === "win32")("keeps modes, symbolic links and hard links", () => {
  const box = new Sandbox({ "real.java": "old a", "p/B.java": "old b" });
  symlinkSync("real.java", box.path("A.java"));
  chmodSync(box.path("real.java"), 0o775);
  linkSync(box.path("p/B.java"), box.path("twin.java"));
  writeAll(box.root, changesIn(box));
  expect(contentOf(box)).toEqual({ ...NEW, "real.java": "newer a", "twin.java": "newer b" });
  expect([lstatSync(box.path("A.java")).isSymbolicLink(), statSync(box.path("real.java")).mode & 0o777]).toEqual([
    true,
    0o775,
  ]);
});

test("a rename that meets an open file is tried again", () => {
  const box = new Sandbox({ "A.java": "old" });
  let refusals = 2;
  watcher.before = (call) => {
    if (call === "renameSync" && refusals-- > 0) throw Object.assign(new Error("busy"), { code: "EPERM" });
  };
  writeAll(box.root, [{ location: box.path("A.java"), before: Buffer.from("old"), after: Buffer.from("new") }]);
  expect([box.read("A.java"), box.list(), refusals]).toEqual(["new", ["A.java"], -1]);
});
