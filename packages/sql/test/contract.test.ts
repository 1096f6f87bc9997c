import { testProvider } from "@confstack/provider-tests";
import { addDatabase } from "@confstack/sql";
import { sql } from "kysely";
import { engines, POSTGRES_URL, useTable } from "./engines.js";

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
