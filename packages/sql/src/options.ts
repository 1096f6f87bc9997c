import type { ConfigurationData } from "@confstack/core";
import type { RemoteOptions } from "@confstack/remote";
import type { Compilable, Kysely, RawBuilder } from "kysely";

/** Fixed SQL text, or a function that builds a query with Kysely, whose values travel as parameters. */
export type DatabaseQuery<Schema = unknown> = string | ((db: Kysely<Schema>) => Compilable | RawBuilder<unknown>);

/** Options of `addDatabase`. Give either `url` or `db`. */
export interface DatabaseOptions<Schema = unknown> extends RemoteOptions {
  /** A `postgres://` or `mysql://` URL. One connection is opened, with `pg` or `mysql2`, and closed on disposal. */
  readonly url?: string;
  /** More settings for the driver that opens `url`, such as `ssl`. */
  readonly driverOptions?: Readonly<Record<string, unknown>>;
  /** Your own Kysely instance, of any dialect. It stays yours to close. */
  readonly db?: Kysely<Schema>;
  /** As shown in errors and `explain`. Default: the table, with the server and database of `url`. */
  readonly name?: string;
  /** The table's schema. Default: the connection's. */
  readonly schema?: string;
  /** Default: `"configuration"`. */
  readonly table?: string;
  /** Default: `"key"`. */
  readonly keyColumn?: string;
  /** Default: `"value"`. */
  readonly valueColumn?: string;
  /** Read in place of the whole table. Its rows need the key and value columns. */
  readonly query?: DatabaseQuery<Schema>;
  /** A cheap query whose result changes whenever the data does. While it stays the same, polls fetch nothing else. */
  readonly versionQuery?: DatabaseQuery<Schema>;
  /** Creates the table if it is missing, and with `listen` its trigger. Default: false. */
  readonly createTable?: boolean;
  /** Inserted at start, for the keys that the table lacks. */
  readonly defaults?: ConfigurationData;
  /** PostgreSQL only: reloads at each NOTIFY, and makes `pollInterval` default to a minute. Default: false. */
  readonly listen?:
    | boolean
    | {
        /** Default: the table's name. */
        readonly channel?: string;
        /** Where to listen. Needed with `db`, or when `url` is a pooler or a replica, whose primary it must be. */
        readonly url?: string;
      };
}
