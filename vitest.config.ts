import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests wait for javac, git or a browser, on machines with few cores.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
