import { join } from "node:path";
import { startPostgres } from "@confstack/databases";
import { PROGRAMS } from "@confstack/secrets/programs";
import { startService } from "@confstack/secrets/service";
import { startVault } from "@confstack/secrets/vault";
import { disposeAfter } from "@confstack/testing";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";

const eventually = (assertion) => vi.waitFor(assertion, { timeout: 90_000, interval: 200 });

test.skipIf(!PROGRAMS)("no query fails through five replacements and two expiries", { timeout: 180_000 }, async () => {
  const postgres = disposeAfter(await startPostgres({ fsync: "off" }));
  const vault = disposeAfter(await startVault());
  const admin = new pg.Client(postgres.url);
  await admin.connect();
  onTestFinished(() => admin.end());
  await admin.query("create table stock (id int)");
  await vault.connectPostgres(postgres.url);
  await vault.databaseRole("shop", { default_ttl: 8, max_ttl: 10 });
  const { roleId, secretId } = await vault.appRole(["database/creds/shop"], { token_ttl: 8, token_max_ttl: 12 });

  const service = startService(join(import.meta.dirname, ".."), {
    ...{ VAULT_ADDR: vault.url, ROLE_ID: roleId, SECRET_ID: secretId },
    ...{ DB_HOST: "127.0.0.1", DB_PORT: new URL(postgres.url).port, DB_DATABASE: "postgres" },
  });
  const liveTokens = async () => (await vault.call("GET", "auth/token/accessors?list=true")).data.keys;
  const tokens = new Set();
  await eventually(async () => {
    const live = await liveTokens();
    for (const token of live) tokens.add(token);
    expect(tokens.size - live.length, "expired tokens").toBeGreaterThanOrEqual(2);
    expect(service.count("pool") - 1, "replacements").toBeGreaterThanOrEqual(5);
  });

  const users = async () => (await admin.query("select rolname from pg_roles where rolname like 'v-%'")).rows;
  expect(await users()).not.toEqual([]);
  expect(await service.stop()).toBe(0);
  expect(service.lines.filter((line) => !line.startsWith("pool"))).toEqual([
    expect.stringMatching(/^\d{3,} queries answered, 0 failed$/),
  ]);
  // The newest token had seconds to go, so it was revoked and did not just expire.
  expect(await liveTokens()).not.toContain([...tokens].at(-1));
  await eventually(async () => expect(await users()).toEqual([]));
});
