// Queries without pause, as whichever database user Vault has made for it, until it is told to stop.
import { defineSettings } from "@confstack/settings";
import { addVault } from "@confstack/vault";
import pg from "pg";
import * as z from "zod";

const schema = z.object({
  db: z.object({
    host: z.string(),
    port: z.number(),
    database: z.string(),
    username: z.string(),
    password: z.string(),
  }),
});

const settings = await defineSettings(schema, {
  sources: (builder) =>
    addVault(builder, {
      auth: { appRole: { roleId: process.env.ROLE_ID, secretId: process.env.SECRET_ID } },
      secrets: [{ path: "database/creds/shop", key: "db" }],
    }),
}).loadAsync();
settings.onError((error) => console.log(`${error.code}: ${error.message}`));

let pools = 0;
const db = await settings.resource((all) => all.db, {
  async create({ username, ...connection }) {
    const pool = new pg.Pool({ ...connection, user: username });
    pool.on("error", (error) => console.log(`an idle connection broke: ${error.message}`));
    await pool.query("select 1");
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
      // A user whose lease has ended can still select a constant, so this reads a table.
      await db.use((pool) => pool.query("select count(*), pg_sleep(0.01) from stock"));
      counts.answered++;
    } catch (error) {
      if (counts.failed++ === 0) console.log(`a query failed: ${error.message}`);
    }
  }
}
await Promise.all(Array.from({ length: 4 }, work));

// Ends the pool, and has Vault drop every user that it made for this process.
await settings.dispose();
console.log(`${counts.answered} queries answered, ${counts.failed} failed`);
