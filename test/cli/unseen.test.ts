// `--check` passes no file that it has not looked at.

import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { java, rawMethod } from "./builds.ts";
import { Sandbox } from "./sandbox.ts";

const RAW = java("", `class Raw {\n${rawMethod("f")}\n}`);
const SINCE = ["--check", "--since", "HEAD"];

test.skipIf(process.platform === "win32")("a path through a link", async () => {
  const box = new Sandbox().commitAll();
  box.write({ "src/Raw.java": RAW });
  box.git("add", "--all");
  const outside = new Sandbox();
  symlinkSync(box.root, outside.path("link"));
  for (const flags of [SINCE, ["--check", "--staged"]])
    expect((await box.run(...flags, outside.path("link/src"))).code).toBe(1);
});

test("another clone, and a folder in none", async () => {
  const [box, other] = [new Sandbox().commitAll(), new Sandbox({ "Raw.java": RAW })];
  expect((await box.run(...SINCE, other.root)).code).toBe(2);
  other.commitAll();
  expect((await box.run(...SINCE, other.root)).code).toBe(0);
  other.write({ "New.java": RAW.replace("Raw", "New") });
  expect((await box.run(...SINCE, other.root)).code).toBe(1);
  expect((await box.run("--check", "--staged", ".", other.root)).code).toBe(2);
});

test("a submodule is compared with the commit that was recorded for it", async () => {
  const [box, library] = [new Sandbox().commitAll(), new Sandbox({ "Raw.java": RAW }).commitAll()];
  box.git("-c", "protocol.file.allow=always", "submodule", "add", library.root, "part");
  box.commitAll();
  expect((await box.run(...SINCE)).code).toBe(0);
  box.write({ "part/Raw.java": RAW.replace('"x"', '"y"') });
  box.git("-C", "part", "commit", "--all", "--message", "Change");
  expect((await box.run(...SINCE)).code).toBe(1);
});

test("a file whose lines end in CR", async () => {
  const box = new Sandbox({ "Raw.java": "class Raw {\r}\r" }).commitAll();
  box.write({ "Raw.java": RAW.replaceAll("\n", "\r") });
  expect((await box.run(...SINCE)).code).toBe(1);
});

test("a file that git ignores, and that is named", async () => {
  const box = new Sandbox({ ".gitignore": "Raw.java", "Raw.java": RAW }).commitAll();
  expect((await box.run(...SINCE, "Raw.java")).code).toBe(1);
});

test("a linked work tree reads info/exclude", async () => {
  const [box, linked] = [new Sandbox({ "A.java": "class A {}" }).commitAll(), new Sandbox()];
  box.write({ ".git/info/exclude": "scratch/" });
  box.git("worktree", "add", "--detach", linked.root);
  linked.write({ "scratch/Raw.java": RAW });
  expect((await linked.run("--check")).code).toBe(0);
});

test("a file that git is told to assume unchanged", async () => {
  const box = new Sandbox({ "Raw.java": "class Raw {}" }).commitAll();
  box.git("update-index", "--assume-unchanged", "Raw.java");
  box.write({ "Raw.java": RAW });
  expect((await box.run(...SINCE)).code).toBe(1);
});
