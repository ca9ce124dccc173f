import { expect, test } from "vitest";
import { loadAsCachedScript } from "../../src/cli/code-cache.ts";
import { Sandbox } from "./sandbox.ts";

const bundle = (answer: number): string => `module.exports = ${answer};`;

function cached() {
  const box = new Sandbox({ bundle: bundle(1) });
  const load = () => loadAsCachedScript(box.path("bundle"), box.path("cache"));
  load().updateCache();
  return { box, load, entry: `cache/${box.list("cache")[0]}` };
}

test("a second start uses the cache", () => {
  expect(cached().load()).toMatchObject({ exports: 1, usedCache: true });
});

test("a bundle that changed but kept its length is compiled again", () => {
  const { box, load } = cached();
  box.write({ bundle: bundle(2) });
  expect(load()).toMatchObject({ exports: 2, usedCache: false });
});

test("a damaged entry never reaches V8", () => {
  const { box, load, entry } = cached();
  const sound = box.bytes(entry);
  for (let at = 16; at < sound.length; at += 7) {
    box.write({ [entry]: sound.map((byte, index) => (index === at ? byte ^ 0x80 : byte)) });
    expect(load()).toMatchObject({ exports: 1, usedCache: false });
    box.write({ [entry]: sound.subarray(0, at - 16) });
    expect(load().usedCache).toBe(false);
  }
});

test("a cache folder that cannot be made does no harm", () => {
  const box = new Sandbox({ bundle: bundle(1) });
  expect(() => loadAsCachedScript(box.path("bundle"), box.path("bundle/cache")).updateCache()).not.toThrow();
});
