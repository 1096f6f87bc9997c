import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startPostgres } from "@confstack/databases";
import { PROGRAMS } from "@confstack/secrets/programs";
import { launchVault } from "@confstack/secrets/vault";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { eventually, failureOf, open, relay, unique, useVault } from "./helpers.js";

const CACHE_KEY = `confstack-key-${Buffer.alloc(32, "test").toString("base64url")}`;

describe.skipIf(!PROGRAMS)("on a real Vault and PostgreSQL", { timeout: 120_000 }, () => {
  const vault = useVault();
  let [postgres, folder] = [];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "confstack-"));
    postgres = await startPostgres({ fsync: "off" });
    await asAdmin("create table stock (id int)");
    await vault.connectPostgres(postgres.url);
  });
  afterAll(async () => {
    await postgres?.dispose();
    rmSync(folder, { recursive: true, force: true });
  });

  /** Not on a pool, whose `end` resolves before its connections close: the server's shutdown would then crash them. */
  async function run(url, text, values) {
    const client = new pg.Client(url);
    await client.connect();
    return client.query(text, values).finally(() => client.end());
  }
  const asAdmin = (text, values) => run(postgres.url, text, values);

  /** Reads a table, since a connection that has lost its rights can still select a constant. */
  const query = ({ username, password }) =>
    run(Object.assign(new URL(postgres.url), { username, password }).href, "select * from stock");

  /** A database role, and a way to open it through a relay that counts requests. */
  async function setUp({ onTestFinished }, settings = { default_ttl: 600 }) {
    const name = unique();
    const path = `database/creds/${name}`;
    await vault.databaseRole(name, settings);
    const trouble = { answer: undefined };
    const via = await relay(vault, onTestFinished, (request, response) => trouble.answer?.(request, response));
    const users = async () =>
      (await asAdmin("select rolname from pg_roles where rolname like $1", [`v-${name}-%`])).rows.map(
        ({ rolname }) => rolname,
      );

    async function start(auth, { secrets = [], ...more } = {}) {
      const options = { url: via.url, auth, secrets: [{ path, key: "db" }, ...secrets], ...more };
      const opened = await open(options, onTestFinished);
      const credentials = () => opened.config.getSection("db").toObject();
      // At each replacement, both the old and the new credentials must work.
      const handovers = [];
      let before = credentials();
      opened.config.getSection("db").onChange(() => {
        const both = Promise.all([query(before), query(credentials())]);
        handovers.push(both.then(() => "both work").catch(String));
        before = credentials();
      });
      async function expectHandovers(count) {
        await eventually(() => expect(handovers.length).toBeGreaterThanOrEqual(count));
        expect(await Promise.all(handovers.slice(0, count))).toEqual(Array(count).fill("both work"));
      }
      return { ...opened, credentials, expectHandovers };
    }
    const noUserIsLeft = () => eventually(async () => expect(await users()).toEqual([]));
    return { name, path, via, trouble, users, start, noUserIsLeft, reads: () => via.count(`/v1/${path}`) };
  }

  describe.concurrent("over time", () => {
    test("a lease is renewed, then replaced as one change while it still works", async (context) => {
      const { path, via, start, noUserIsLeft } = await setUp(context, { default_ttl: 8, max_ttl: 14 });
      const { config, changes, errors, expectHandovers } = await start({ appRole: await vault.appRole([path]) });
      await expectHandovers(1);
      expect([changes, errors]).toEqual([[["db:password", "db:username"]], []]);
      expect(via.count("leases/renew")).toBeGreaterThanOrEqual(2);
      await config.dispose();
      await noUserIsLeft();
    });

    test.for([
      ["a token near its maximum", { token_ttl: 8, token_max_ttl: 10 }],
      ["a batch token", { token_ttl: 8, token_type: "batch", updates: ["sys/leases/revoke"] }],
      [
        "a token without the default policy",
        { token_ttl: 8, token_no_default_policy: true, updates: ["auth/token/revoke-self"] },
      ],
    ])("a long lease is replaced before %s ends", async ([, settings], context) => {
      const { path, via, start, reads } = await setUp(context);
      const { errors, expectHandovers } = await start({ appRole: await vault.appRole([path], settings) });
      await expectHandovers(2);
      // A further login may be under way, with its read still to come.
      await eventually(() => expect([reads(), errors]).toEqual([via.count("/login"), []]));
    });

    test("a lease follows the tokens of a real agent, which disposal leaves alone", async (context) => {
      const { name, path, start, users } = await setUp(context);
      const updates = [`sys/leases/revoke/${path}/*`];
      const { roleId, secretId } = await vault.appRole([path], { token_ttl: 24, token_max_ttl: 24, updates });
      const [roleFile, secretFile, tokenFile] = ["role", "secret", "token"].map((kind) => join(folder, name + kind));
      writeFileSync(roleFile, roleId);
      writeFileSync(secretFile, secretId);
      const config = { role_id_file_path: roleFile, secret_id_file_path: secretFile };
      const agent = launchVault(folder, "agent", {
        vault: { address: vault.url },
        auto_auth: {
          method: [{ type: "approle", config }],
          sinks: [{ sink: { type: "file", config: { path: tokenFile } } }],
        },
      });
      context.onTestFinished(() => agent.kill());
      await agent.answers(async () => readFileSync(tokenFile));
      const opened = await start({ tokenFile });
      await opened.expectHandovers(1);
      const token = readFileSync(tokenFile, "utf8");
      const { username } = (await vault.call("GET", path, undefined, token)).data;
      await opened.config.dispose();
      expect([await users(), opened.errors]).toEqual([[username], []]);
    });

    test("a token that nothing can follow makes no more users as it ends", async (context) => {
      const { path, start, users } = await setUp(context);
      const token = await vault.token([path], { ttl: 10, type: "batch" });
      const { errors, changes } = await start({ token });
      expect(await users()).toHaveLength(1);
      await eventually(() => expect(errors.at(-1)?.message).toContain("expired"));
      expect(changes).toEqual([]);
    });

    test.for(["deleted", "clashing", "hanging"])(
      "a %s KV secret does not hold up a replacement",
      async (fault, context) => {
        const { name, path, start, trouble } = await setUp(context, { default_ttl: 10, max_ttl: 10 });
        await vault.write(`secret/data/${name}`, { data: { a: "1" } });
        const appRole = await vault.appRole([path, `secret/data/${name}`]);
        const more = { secrets: [`secret/${name}`], pollInterval: 600_000, timeout: 2000, maxRetryDelay: 600_000 };
        const { config, errors, expectHandovers } = await start({ appRole }, more);
        if (fault === "deleted") await vault.call("DELETE", `secret/data/${name}`);
        if (fault === "clashing") await vault.write(`secret/data/${name}`, { data: { a: "2", "db:username": "x" } });
        if (fault === "hanging") trouble.answer = ({ url }) => url.includes("/secret/");
        await expectHandovers(2);
        expect([config.get("a"), errors.length > 0, config.status().sources[0].state]).toEqual(["1", true, "failing"]);
      },
    );

    test("after an outage that outlasts token and lease, both are made anew", async (context) => {
      const { path, start, trouble, noUserIsLeft } = await setUp(context, { default_ttl: 6 });
      const { config, errors, credentials } = await start({ appRole: await vault.appRole([path], { token_ttl: 6 }) });
      trouble.answer = (request) => request.destroy();
      await noUserIsLeft();
      expect(errors[0].code).toBe("STORE_UNAVAILABLE");
      trouble.answer = undefined;
      await eventually(() => query(credentials()));
      await eventually(() => expect(config.status().sources[0].state).toBe("ok"));
    });

    test("a lease that the database will not renew is replaced when due, not at each poll", async (context) => {
      const { path, via, start, reads } = await setUp(context, { default_ttl: 10, renew_statements: "nonsense" });
      const { expectHandovers } = await start({ appRole: await vault.appRole([path]) }, { pollInterval: 100 });
      await expectHandovers(1);
      expect(reads() * 2).toBeLessThan(via.count("leases/renew"));
    });

    test("a static role is followed without polling, and its countdown is no change", async ({ onTestFinished }) => {
      const name = unique();
      await asAdmin(`create role ${name} login in role pg_read_all_data`);
      await vault.write(`database/static-roles/${name}`, { db_name: "postgres", username: name, rotation_period: 10 });
      const secrets = [`database/static-creds/${name}`];
      const auth = { token: await vault.token(secrets) };
      const { config, changes } = await open({ url: vault.url, auth, secrets }, onTestFinished);
      await eventually(() => expect(changes[0]).toEqual(["password"]));
      expect(Object.keys(config.toObject())).toEqual(["password", "username"]);
      await query(config.toObject());
    });
  });

  test("polls and reloads make no user, and a lease that was revoked is replaced", async (context) => {
    const { path, via, start, users } = await setUp(context);
    const { config, changes, credentials } = await start(
      { appRole: await vault.appRole([path]) },
      { pollInterval: 20 },
    );
    await Promise.all([config.reloadAsync(), config.reloadAsync()]);
    await eventually(() => expect(via.count("leases/renew")).toBeGreaterThan(5));
    expect([await users(), changes]).toEqual([[credentials().username], []]);
    await vault.write(`sys/leases/revoke-prefix/${path}`);
    await eventually(() => expect(changes).toHaveLength(1));
    expect(await users()).toEqual([credentials().username]);
  });

  test("a start that fails makes one user through all its retries, and leaves none", async (context) => {
    const { path, via, trouble, reads, noUserIsLeft } = await setUp(context);
    trouble.answer = ({ url }, response) => url.includes("/secret/") && response.writeHead(503).end();
    const auth = { appRole: await vault.appRole([path]) };
    const error = await failureOf({ url: via.url, auth, secrets: [path, "secret/shop"], retries: 3 });
    expect([error.code, via.count("/secret/"), reads()]).toEqual(["STORE_UNAVAILABLE", 4, 1]);
    await noUserIsLeft();
  });

  test("disposal leaves the users of another process with the same role", async (context) => {
    const { path, start, users } = await setUp(context);
    const appRole = await vault.appRole([path]);
    const [first, second] = [await start({ appRole }), await start({ appRole })];
    await first.config.dispose();
    await eventually(async () => expect(await users()).toEqual([second.credentials().username]));
  });

  test("a lease that a given token may not revoke is named in a warning, and the token lives", async (context) => {
    const { path, start, users } = await setUp(context);
    const token = await vault.token([path]);
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    await (await start({ token })).config.dispose();
    expect(`${warn.mock.lastCall?.[0]}`).toMatch(/left to expire.*sys\/leases\/revoke/);
    expect(await users()).toHaveLength(1);
    await vault.write("auth/token/lookup", { token });
  });

  test("a lease never comes from the cache", async (context) => {
    const { name, path, via, start, trouble } = await setUp(context);
    const auth = { appRole: await vault.appRole([path]) };
    const cache = { path: join(folder, `${name}.cache`), keys: CACHE_KEY };
    const { config, errors } = await start(auth, { cache });
    await eventually(() =>
      expect(errors).toMatchObject([{ code: "CACHE_FAILED", message: expect.stringContaining(path) }]),
    );
    await config.dispose();
    trouble.answer = (request) => request.destroy();
    const error = await failureOf({ url: via.url, auth, secrets: [{ path, key: "db" }], cache });
    expect([error.code, existsSync(cache.path)]).toEqual(["STORE_UNAVAILABLE", false]);
  });

  test("an unknown role is a refusal", async () => {
    const error = await failureOf({
      url: vault.url,
      auth: { token: vault.rootToken },
      secrets: ["database/creds/none"],
    });
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("unknown role") });
  });
});
