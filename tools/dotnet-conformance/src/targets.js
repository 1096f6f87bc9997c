// What the binding cases bind to: each target of oracle/Targets.cs as someone would write it in zod and as a class.
import { parseDuration } from "@confstack/binder";
import * as z from "zod";

const Level = { Debug: 0, Info: 1, Warn: 2 };
const Access = { None: 0, Read: 1, Write: 2, Delete: 4 };
const HOME = "https://default.test/";

class Server {
  host = "localhost";
  port = 80;
}

class Site {
  primary = new Server();
  retry = { maxRetries: 3 };
}

class Guarded {
  _port = 80;

  get port() {
    return this._port;
  }

  set port(value) {
    if (value <= 0) throw new RangeError("The port must be positive.");
    this._port = value;
  }

  toJSON() {
    return { port: this.port };
  }
}

class GetterOnly {
  /** @type {string[]} */
  #tags = [];
  #labels = new Map();
  #server = new Server();

  get tags() {
    return this.#tags;
  }

  get labels() {
    return this.#labels;
  }

  get server() {
    return this.#server;
  }

  get version() {
    return 1;
  }

  toJSON() {
    return { tags: this.tags, labels: this.labels, server: this.server, version: this.version };
  }
}

const server = z.object({ host: z.string().default("localhost"), port: z.int().default(80) });
const duration = z.string().transform(parseDuration);
const texts = z.array(z.string());
const counts = z.record(z.string(), z.int());
const flags = z.array(z.union([z.enum(Access), z.int()])).transform((all) => all.reduce((sum, flag) => sum | flag, 0));

/** @typedef {{ schema?: z.ZodType, field?: () => unknown }} Target The schema of `v`, and its value in a new instance. */

/** @satisfies {Record<string, Target>} */
export const TARGETS = {
  Text: { schema: z.string().default("default"), field: () => "default" },
  NullableText: { schema: z.string().nullable().default("default"), field: () => "default" },
  Integer: { schema: z.int().default(7), field: () => 7 },
  NullableInteger: { schema: z.int().nullable().default(7), field: () => 7 },
  BigInteger: { schema: z.int64().default(7n), field: () => 7n },
  Number: { schema: z.number().default(1.5), field: () => 1.5 },
  Boolean: { schema: z.boolean().default(true), field: () => true },
  UnsetBoolean: { schema: z.boolean().optional(), field: () => undefined },
  Enum: { schema: z.enum(Level).default(Level.Info), field: () => Level.Info },
  Flags: { schema: flags.default(Access.None), field: () => Access.None },
  Duration: { schema: duration.default(1000), field: () => 1000 },
  NullableDuration: { schema: duration.nullable().default(1000) },
  Date: { schema: z.date().default(new Date(0)), field: () => new Date(0) },
  Url: { schema: z.instanceof(URL).default(() => new URL(HOME)), field: () => new URL(HOME) },
  NullableUrl: { schema: z.url().nullable().default(HOME) },
  NullableGuid: { schema: z.guid().nullable().default("00000000-0000-0000-0000-000000000000") },
  Bytes: {
    schema: z
      .base64()
      .transform((text) => Buffer.from(text, "base64"))
      .prefault(""),
    field: () => Buffer.alloc(0),
  },
  Unknown: { schema: z.unknown().optional(), field: () => undefined },

  Texts: { schema: texts.default([]), field: () => [] },
  TextsWithDefault: { schema: texts.default(["default"]), field: () => ["default"] },
  NullableTexts: { schema: z.array(z.string().nullable()).default([]), field: () => [] },
  Integers: { schema: z.array(z.int()).default([]), field: () => [] },
  IntegersWithDefault: { schema: z.array(z.int()).default([7]), field: () => [7] },
  Set: { schema: texts.transform((items) => new Set(items)).prefault([]), field: () => new Set() },
  Grid: { schema: z.array(texts).default([]), field: () => [] },
  Servers: { schema: z.array(server).default([]), field: () => [] },
  ServersWithDefault: { schema: z.array(server).prefault([{}]), field: () => [new Server()] },

  Labels: { schema: z.record(z.string(), z.string()).default({}), field: () => ({}) },
  Counts: { schema: counts.default({}), field: () => new Map() },
  CountsWithDefault: { schema: counts.default({ a: 1 }), field: () => ({ a: 1 }) },
  CountsInAMap: { field: () => new Map([["a", 1]]) },
  CountsByLevel: { schema: z.partialRecord(z.enum(Object.keys(Level)), z.int()).default({}) },
  Groups: { schema: z.record(z.string(), texts).default({}), field: () => ({}) },
  ServersByName: { schema: z.record(z.string(), server).default({}) },

  OneServer: { schema: server, field: () => new Server() },
  ServerWithDefault: {
    schema: server.default({ host: "default", port: 1 }),
    field: () => Object.assign(new Server(), { host: "default", port: 1 }),
  },
  NullableServer: { schema: server.nullable().default(null), field: () => null },
  OneSite: {
    schema: z.object({ primary: server, retry: z.object({ maxRetries: z.int().default(3) }) }),
    field: () => new Site(),
  },
  OneLogin: { schema: z.object({ user: z.string(), attempts: z.int().default(3) }).optional() },
  WithSetter: { field: () => new Guarded() },
  WithGetters: { field: () => new GetterOnly() },
};

/** The options of the options cases. */
export class Pool {
  min = 1;
  max = 10;
  label = "";
  /** @type {string[]} */
  tags = [];
  /** @type {Record<string, string>} */
  labels = {};
}

export const PoolSchema = z.object({
  min: z.int().default(1),
  max: z.int().min(0).max(100).default(10),
  label: z.string().default(""),
  tags: texts.default([]),
  labels: z.record(z.string(), z.string()).default({}),
});
