/** A module whose `addStore(builder, name)` adds the table in NAME.db, on real SQLite. */
export const SQLITE_STORE = `
  import { addDatabase } from "@confstack/sql";
  import { Kysely, SqliteDialect } from "kysely";

  // Optimising the WebAssembly would take longer than all that a test does with it.
  process.getBuiltinModule("node:v8").setFlagsFromString("--liftoff-only");
  const { default: sqlite } = await import("node-sqlite3-wasm");

  export function addStore(builder, name) {
    const file = new sqlite.Database(name + ".db");
    const prepare = (text) => ({
      reader: /^(select|pragma)/i.test(text),
      all: (values) => file.all(text, values),
      run: (values) => file.run(text, values),
    });
    const db = new Kysely({ dialect: new SqliteDialect({ database: { prepare, close: () => file.close() } }) });
    return addDatabase(builder, { db, name, createTable: true });
  }`;
