import { startMariaDb, startPostgres } from "@confstack/databases";
import { valueBecomes } from "@confstack/testing";
import { expect, test, vi } from "vitest";
import { failureOf, useTable } from "./engines.js";
import { NO_OWN_SERVERS, own } from "./own-servers.js";

// These start servers of their own, so that no other test loses its connection.
test.skipIf(NO_OWN_SERVERS).each([
  ["PostgreSQL", startPostgres, { listen: true }],
  ["MariaDB", startMariaDb, { pollInterval: 20 }],
])(
  "readers live through a restart of %s",
  async (_, start, following) => {
    const server = await own(start());
    const { db, options, open, write } = useTable({ url: server.url, byUrl: true });
    const live = [
      await open({ ...following, createTable: true, defaults: { A: "before" } }),
      await open({ url: undefined, db, pollInterval: 20 }),
    ];

    await server.stop();
    await vi.waitUntil(() => live.every(({ errors }) => errors.length), 20_000);
    expect(live.map(({ config }) => config.get("A"))).toEqual(["before", "before"]);
    expect(await failureOf(options)).toMatchObject({ code: "STORE_UNAVAILABLE", cause: { code: "ECONNREFUSED" } });
    const late = await open({ ...following, optional: true });
    expect(late.config.toObject()).toEqual({});

    await server.start();
    for (const value of ["after", "and again"]) {
      await write({ A: value });
      for (const { config } of [...live, late]) await valueBecomes(config, "A", value);
    }
  },
  120_000,
);
