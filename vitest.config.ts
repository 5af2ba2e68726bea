import { defineConfig } from "vitest/config";

export default defineConfig({
  // Tests import sibling packages from their sources, so they need no build.
  ssr: { resolve: { conditions: ["emri-source"] } },
  test: { include: ["**/test/**/*.test.ts"], maxWorkers: "100%", testTimeout: 120_000, hookTimeout: 120_000 },
});
