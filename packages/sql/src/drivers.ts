import { Socket } from "node:net";
import { ConfigurationError, errorField } from "@confstack/core";
import type { Dialect, MysqlPool, PostgresPool } from "kysely";
import { withTls } from "./mysql-tls.js";
import type { Address } from "./settings.js";

/** One connection, which may still be opening. Its socket does not hold the process. */
interface Wire {
  readonly dialect: Dialect;
  readonly connected: Promise<unknown>;
  close(): void;
}

interface WireEvents {
  lost(error: unknown): void;
  notified(): void;
}

export type DriverOptions = Readonly<Record<string, unknown>> | undefined;

type Connect = (url: string, driverOptions: DriverOptions, events: WireEvents) => Wire;

const KEEP_ALIVE = 30_000;
const POSTGRES_BOOLEAN = 16;
const POSTGRES_BYTES = 17;
const POSTGRES_PADDED_TEXT = 1042;

function missing(driver: string) {
  return (cause: unknown): never => {
    if (!/MODULE_NOT_FOUND$/.test(`${errorField(cause, "code")}`)) throw cause;
    const message = `addDatabase needs the ${driver} package for this URL. Install it.`;
    throw new ConfigurationError("MISSING_DEPENDENCY", message, { cause });
  };
}

async function loadPostgres(): Promise<Connect> {
  const [{ PostgresDialect }, { default: pg }] = await Promise.all([
    import("kysely"),
    import("pg").catch(missing("pg")),
  ]);
  function getTypeParser(type: number) {
    if (type === POSTGRES_BOOLEAN || type === POSTGRES_BYTES) return pg.types.getTypeParser(type);
    if (type === POSTGRES_PADDED_TEXT) return (text: string) => text.trimEnd();
    // The server's own text keeps the microseconds of a time and the digits of a number in JSON.
    return String;
  }
  return (connectionString, driverOptions, events) => {
    const socket = new Socket().unref();
    const client = new pg.Client({
      fallback_application_name: "confstack",
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE,
      types: { getTypeParser },
      stream: () => socket,
      ...driverOptions,
      connectionString,
    });
    // pg lets the URL replace the password of its options, even if the URL has none.
    const password = driverOptions?.password;
    if (password) Object.assign(client, { password });
    client.on("error", events.lost).on("notification", events.notified);
    async function query(text: string, parameters: unknown[]) {
      const result: unknown = await client.query(text, parameters);
      // A statement that comes after its time limit, in one message, gives two results.
      return Array.isArray(result) && result.length === 2 ? result[1] : result;
    }
    const pooled = { query, release() {} };
    const pool = { connect: async () => pooled, async end() {} };
    return {
      dialect: new PostgresDialect({ pool: pool as unknown as PostgresPool }),
      connected: client.connect(),
      close() {
        client.end().catch(events.lost);
        socket.destroy();
      },
    };
  };
}

async function loadMysql(): Promise<Connect> {
  const [{ MysqlDialect }, { default: mysql }] = await Promise.all([
    import("kysely"),
    import("mysql2").catch(missing("mysql2")),
  ]);
  return (url, driverOptions, events) => {
    const connection = mysql.createConnection({
      // The driver's timer would hold the process, and the call's own timeout covers connecting.
      connectTimeout: 0,
      keepAliveInitialDelay: KEEP_ALIVE,
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      bigNumberStrings: true,
      ...driverOptions,
      ...(withTls(url, driverOptions?.ssl) as { uri: string }),
    });
    const socket = (connection as unknown as { stream: Socket }).stream.unref();
    connection.on("error", events.lost);
    // When a query is running, mysql2 tells only that query of the loss.
    socket.on("close", () => events.lost(new Error("the connection was lost")));
    const pool = {
      getConnection: (done: (error: null, pooled: object) => void) =>
        done(null, Object.assign(connection, { release() {} })),
      end: (done: () => void) => done(),
    };
    return {
      dialect: new MysqlDialect({ pool: pool as unknown as MysqlPool }),
      connected: new Promise<void>((resolve, reject) =>
        connection.connect((error) => (error ? reject(error) : resolve())),
      ),
      close() {
        connection.end(() => {});
        socket.destroy();
      },
    };
  };
}

export const loadDriver = ({ engine }: Address): Promise<Connect> =>
  engine === "postgres" ? loadPostgres() : loadMysql();
