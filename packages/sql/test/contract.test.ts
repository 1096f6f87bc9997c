import { startProxy, testProvider, testStore } from "@confstack/provider-tests";
import { addDatabase } from "@confstack/sql";
import { scriptFor } from "@confstack/testing/store-suite";
import { sql } from "kysely";
import { engines, POSTGRES_URL, servers, useTable } from "./engines.js";

const contract = (engine, following) => ({
  reload: "automatic",
  breakable: true,
  async create(entries) {
    const { options, open, write, run, id } = useTable(engine);
    await (await open({ createTable: true, ...following })).config.dispose();
    await write(entries);
    let broken = false;
    const rename = (from, to) => run(sql`alter table ${id} rename column ${sql.id(from)} to ${sql.id(to)}`);
    return {
      add: (builder) => addDatabase(builder, { ...options, ...following, retryDelay: 5, maxRetryDelay: 50 }),
      async write(next) {
        if (broken) await rename("gone", "value");
        await write(next);
      },
      async break() {
        broken = true;
        await rename("value", "gone");
        await run(sql`delete from ${id} where 1 = 0`);
      },
    };
  },
});

for (const engine of engines) testProvider(`addDatabase on ${engine.title}`, contract(engine, { pollInterval: 10 }));
if (POSTGRES_URL)
  testProvider("addDatabase with listen", contract({ url: POSTGRES_URL, byUrl: true }, { listen: true }));

for (const server of servers) {
  testStore(`addDatabase on ${server.title}`, {
    add: addDatabase,
    saves: true,
    directory: import.meta.dirname,
    async create(entries) {
      const { table, create, write } = useTable(server);
      await create();
      await write(entries);
      const url = new URL(server.url);
      const { port, ...faults } = await startProxy({ host: url.hostname, port: Number(url.port) });
      url.host = `127.0.0.1:${port}`;
      const options = { url: url.href, table };
      const script = (more) => scriptFor("sql", "addDatabase", JSON.stringify({ ...options, ...more }));
      return { ...faults, options, write, script, credentials: [url.password].filter(Boolean) };
    },
  });
}
