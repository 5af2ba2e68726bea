import { defineConfig } from "vitest/config";

// These tests need Chromium and the built site, so `npm test` leaves them to `.ci/browser`.
export default defineConfig({
  test: {
    include: ["apps/explorer/test/browser/*.browser.ts"],
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
