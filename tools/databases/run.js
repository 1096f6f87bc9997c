// Runs the sql suite on real servers. Arguments go to vitest.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { installMissing, startMariaDb, startPostgres } from "./servers.js";

installMissing("postgres", "pgbouncer", "mariadb");

const interrupted = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupted.abort());

const servers = [];
try {
  for (const start of [startPostgres, startMariaDb]) servers.push(await start());
  const [postgres, mariadb] = servers;
  const tests = spawn(
    process.execPath,
    ["node_modules/vitest/vitest.mjs", "run", "packages/sql", ...process.argv.slice(2)],
    {
      cwd: fileURLToPath(new URL("../..", import.meta.url)),
      stdio: "inherit",
      signal: interrupted.signal,
      env: {
        ...process.env,
        CONFSTACK_TEST_POSTGRES_URL: postgres.url,
        CONFSTACK_TEST_MYSQL_URL: mariadb.url,
        CONFSTACK_TEST_RESTARTS: "1",
      },
    },
  );
  const [code] = await once(tests, "exit");
  process.exitCode = code ?? 1;
} finally {
  await Promise.all(servers.map((server) => server.dispose()));
}
