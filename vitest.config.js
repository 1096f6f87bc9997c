import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,examples,tools}/*/test/**/*.test.{ts,js}"],
    // Tests run the built packages exactly as Node loads them for users.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    testTimeout: 30_000,
    hookTimeout: 60_000,
  },
});
