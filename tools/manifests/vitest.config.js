import { defineConfig } from "vitest/config";

// The suites end in .real.js, so that `pnpm test` does not find them.
export default defineConfig({
  test: {
    include: ["test/*.real.js"],
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    testTimeout: 120_000,
  },
});
