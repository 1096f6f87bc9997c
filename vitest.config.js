import { availableParallelism } from "node:os";
import { join } from "node:path";
import { configDefaults, defineConfig } from "vitest/config";

/** @param {string} folders */
const testsOf = (folders) => `${folders}/test/**/*.test.{ts,js}`;

/** These leave nothing behind in their process, so they share workers, and each library is loaded once. */
const SHARING = [
  testsOf(
    "packages/{binder,cli,command-line,core,defaults,dotenv,encryption,env-vars,ini,interpolation,json,manifests,memory,options,settings,toml,user-secrets,xml,yaml}",
  ),
  testsOf("{examples/{demo,provider,service},tools/{docs,dotnet-conformance,release}}"),
];
/** These fill a heap, soak or count processor time, so `pnpm test` leaves them to `pnpm test:stress`. */
const STRESS = [
  "tools/generated/test/release-2.test.js",
  "tools/limits/test/{heap,limits}.test.js",
  testsOf("tools/soak"),
  "packages/*/test/growth.test.ts",
];

/**
 * `pnpm released` runs each release's tests with these settings too.
 * @param {string} root
 */
export const settingsFor = (root) => {
  /** @type {(name: string, test: import("vitest/node").ProjectConfig) => import("vitest/config").UserWorkspaceConfig} */
  const project = (name, test) => ({
    root,
    test: {
      name,
      setupFiles: [join(import.meta.dirname, "vitest.setup.js")],
      // Tests run the built packages exactly as Node loads them for users.
      server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
      // These only end a test that hangs. None may fail because the machine is busy.
      testTimeout: 120_000,
      hookTimeout: 120_000,
      expect: { poll: { timeout: 30_000 } },
      ...test,
    },
  });
  return {
    // Many tests wait for a watcher, a server or another process.
    maxWorkers: availableParallelism() + 2,
    projects: [
      project("quick:shared", { include: SHARING, exclude: [...configDefaults.exclude, ...STRESS], isolate: false }),
      project("quick:isolated", {
        include: [testsOf("{packages,examples,tools}/*")],
        exclude: [...configDefaults.exclude, ...SHARING, ...STRESS],
      }),
      project("stress", { include: STRESS }),
    ],
  };
};

export default defineConfig({ test: settingsFor(import.meta.dirname) });
