// Queries without pause, with the password in the file that DB_PASSWORD_FILE names, until it is told to stop.
import { defineSettings } from "@confstack/settings";
import pg from "pg";
import * as z from "zod";

const CONNECTIONS = 4;

const settings = defineSettings(
  z.object({
    db: z.object({ host: z.string(), port: z.number(), database: z.string(), user: z.string(), password: z.string() }),
  }),
).load();
settings.onError((error) => console.log(`${error.code}: ${error.message}`));

let pools = 0;
const db = await settings.resource((all) => all.db, {
  // Between the database's change and the file's, only open connections work. So it opens them all, and keeps them.
  async create(connection) {
    const pool = new pg.Pool({ ...connection, max: CONNECTIONS, idleTimeoutMillis: 0 });
    pool.on("error", (error) => console.log(`an idle connection broke: ${error.message}`));
    try {
      await Promise.all(Array.from({ length: CONNECTIONS }, () => pool.query("select 1")));
    } catch (error) {
      await pool.end();
      throw error;
    }
    console.log(`pool ${++pools} is ready`);
    return pool;
  },
  dispose: (pool) => pool.end(),
});

let isStopping = false;
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => (isStopping = true));

const counts = { answered: 0, failed: 0 };
async function work() {
  while (!isStopping) {
    try {
      await db.use((pool) => pool.query("select nextval('orders'), pg_sleep(0.01)"));
      counts.answered++;
    } catch (error) {
      if (counts.failed++ === 0) console.log(`a query failed: ${error.message}`);
    }
  }
}
// More callers than connections, so that some are waiting in the old pool's queue at each swap.
await Promise.all(Array.from({ length: CONNECTIONS * 2 }, work));

await settings.dispose();
console.log(`${counts.answered} queries answered, ${counts.failed} failed`);
