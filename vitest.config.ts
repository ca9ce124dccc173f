import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests wait for javac, git or a browser, on machines with few cores.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // For `npm run coverage`. What tests run in other processes, such as the command line, is not counted.
    coverage: {
      include: ["src/infer/**"],
      reporter: ["text", "html"],
      reportOnFailure: true,
      thresholds: { branches: 90 },
    },
  },
});
