import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const timeouts = { testTimeout: 90_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    // Vitest keeps one core free, which on two cores would run one file at a time.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    projects: [
      {
        test: {
          ...timeouts,
          name: "unit",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/cli/**", "tests/browser/**"],
        },
      },
      {
        test: {
          ...timeouts,
          name: "cli",
          include: ["tests/cli/**/*.test.ts"],
          globalSetup: "tests/support/build-library.ts",
        },
      },
      {
        test: {
          ...timeouts,
          name: "browser",
          include: ["tests/browser/**/*.test.ts"],
          globalSetup: "tests/support/build-site.ts",
          expect: { poll: { timeout: 20_000 } },
        },
      },
    ],
  },
});
