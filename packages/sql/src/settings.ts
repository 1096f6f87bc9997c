import { ConfigurationError } from "@confstack/core";
import type { DatabaseOptions } from "./options.js";

/** A server that we connect to ourselves. */
export interface Address {
  readonly url: string;
  readonly engine: "postgres" | "mysql";
  /** Without the user, password and parameters. */
  readonly label: string;
}

/** Where the keys and values are kept. */
export interface Names {
  readonly schema: string | undefined;
  readonly table: string;
  readonly keyColumn: string;
  readonly valueColumn: string;
}

const ENGINES = new Map<string, Address["engine"]>([
  ["postgres:", "postgres"],
  ["postgresql:", "postgres"],
  ["mysql:", "mysql"],
  ["mariadb:", "mysql"],
]);

export function refuse(problem: string): never {
  throw new ConfigurationError("INVALID_ARGUMENT", `addDatabase: ${problem}`);
}

function parseAddress(option: string, url: string): Address {
  // postgres://user:password@/database?host=/socket names a user but no host, which URL does not allow.
  const standard = `${url}`.replace(/^(postgres(?:ql)?:\/\/)[^/?#]*@(?=\/)/, "$1");
  const parsed = URL.canParse(standard) ? new URL(standard) : undefined;
  // An "@" after the host is the end of a password that was cut in two, and would be shown or sent as a name.
  if (!parsed || (parsed.pathname + parsed.search + parsed.hash).includes("@")) {
    refuse(`${option} is not a valid URL. Percent-encode any of / ? # @ in its password and parameters.`);
  }
  const engine = ENGINES.get(parsed.protocol);
  if (!engine)
    refuse(`${option} must start with postgres:// or mysql://. For other databases, pass a Kysely instance as db.`);
  return { url, engine, label: `${parsed.protocol}//${parsed.host}${parsed.pathname}` };
}

// Names are quoted, but mysql2 takes a "?" for a parameter even between quotes.
function checkName(option: string, name: string): string {
  if (typeof name === "string" && /^[^\0?]+$/.test(name)) return name;
  refuse(`${option} must be a name that is not empty and has no "?" or NUL.`);
}

export type Settings = ReturnType<typeof resolveSettings>;

/** Checks the options, and fills in their defaults. */
export function resolveSettings<Schema>(options: DatabaseOptions<Schema>) {
  const { url, db, schema, table = "configuration", keyColumn = "key", valueColumn = "value", listen } = options;
  if ((url === undefined) === (db === undefined)) refuse("give either url or db.");
  if (db !== undefined && typeof db?.withoutPlugins !== "function") refuse("db must be a Kysely instance.");
  if (typeof (options.createTable ?? false) !== "boolean") refuse("createTable must be true or false.");
  if (!["boolean", "object", "undefined"].includes(typeof listen)) refuse("listen must be true, false or an object.");
  for (const option of ["query", "versionQuery"] as const) {
    if (!["string", "function", "undefined"].includes(typeof options[option])) {
      refuse(`${option} must be SQL text or a function, such as (db) => db.selectFrom(…).`);
    }
  }
  const names: Names = {
    schema: schema === undefined ? undefined : checkName("schema", schema),
    table: checkName("table", table),
    keyColumn: checkName("keyColumn", keyColumn),
    valueColumn: checkName("valueColumn", valueColumn),
  };
  const address = url === undefined ? undefined : parseAddress("url", url);
  const subject = options.query ? "SQL query" : `table ${schema === undefined ? "" : `${schema}.`}${table}`;
  const name = options.name ?? (address ? `${subject} at ${address.label}` : subject);
  if (!listen) return { name, names, address };

  const { channel = table, url: listenUrl } = listen === true ? {} : listen;
  const listenAt = listenUrl === undefined ? address : parseAddress("listen.url", listenUrl);
  if (!listenAt) refuse("Kysely cannot hear notifications. With db, give listen: { url } as well.");
  if ([address, listenAt].some((server) => server?.engine === "mysql"))
    refuse("listen needs PostgreSQL. Use pollInterval.");
  return { name, names, address, listen: { channel: checkName("listen.channel", channel), address: listenAt } };
}
