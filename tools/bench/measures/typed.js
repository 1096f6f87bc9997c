import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { bind } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { addJsonFile } from "@confstack/json";
import { addInMemoryCollection } from "@confstack/memory";
import { OptionsBuilder, runInScope } from "@confstack/options";
import { defineSettings } from "@confstack/settings";
import * as z from "zod";
import { servers } from "../data.js";
import { check, collectGarbage, heapUsed, median, timeBesideMap, warmTime } from "../timing.js";

const Server = z.object({
  host: z.string(),
  port: z.number().int(),
  enabled: z.boolean(),
  weight: z.number(),
  zone: z.string(),
});
const Servers = z.array(Server);

export function zodParse() {
  const ready = JSON.parse(JSON.stringify(servers(10_000)));
  check(isDeepStrictEqual(Servers.parse(ready), ready), "zod");
  return { time: warmTime(() => Servers.parse(ready), { warmUps: 15, runs: 15 }) };
}

/**
 * Each run binds a newly loaded tree, as a reload would, so nothing cached on the tree helps.
 * @param {{ root: string, count?: number }} options
 */
export function bindServers({ root, count = 10_000 }) {
  const load = () =>
    addJsonFile(new ConfigurationBuilder(), join(root, `servers/${count}.json`))
      .build()
      .getSection("Servers");
  const times = Array.from({ length: 20 }, () => {
    const section = load();
    collectGarbage({ type: "minor" });
    return warmTime(() => bind(section, Servers), { warmUps: 0, runs: 1 });
  });
  const section = load();
  const before = heapUsed();
  // Every size holds as much in all, since one small result is lost in the heap's own noise.
  const bound = Array.from({ length: 20_000 / count }, () => bind(section, Servers));
  const memory = (heapUsed() - before) / bound.length;
  check(section.exists() && isDeepStrictEqual(bound[0], servers(count)), "bind");
  return { time: median(times.slice(10)), memory };
}

/**
 * All that the front door does with a large file: every key is renamed, bound, validated and frozen.
 * @param {{ root: string, count: number }} options
 */
export function loadSettings({ root, count }) {
  const definition = defineSettings(z.object({ servers: Servers }), {
    sources: (builder) => addJsonFile(builder, join(root, `servers/${count}.json`)),
  });
  const load = () => definition.load({ basePath: root, env: {}, args: [], reloadOnChange: false });
  // Every size handles as many keys in all, so each pays its share of garbage collection.
  const repeats = 20_000 / count;
  const loadAll = () => Array.from({ length: repeats }, load);
  const time = warmTime(loadAll, { warmUps: 1, runs: 3 }) / repeats;
  const before = heapUsed();
  const loaded = loadAll();
  const memory = (heapUsed() - before) / repeats;
  check(isDeepStrictEqual(loaded[0].current.servers, servers(count)), "defineSettings");
  return { time, memory };
}

/** @param {{ through: "monitor" | "snapshot", scoped?: boolean }} options */
export function readOptions({ through, scoped = false }) {
  const [server] = servers(1);
  const config = addInMemoryCollection(new ConfigurationBuilder(), { Server: server }).build();
  // Several objects in turn, so that the compiler cannot lift the read out of the loop.
  const all = [0, 1, 2, 3].map(() => new OptionsBuilder(Server).bind(config.getSection("Server")).build());
  /** @type {(options: (typeof all)[number]) => { port: number }} */
  const read =
    through === "monitor" ? (options) => options.monitor.currentValue : (options) => options.snapshot().value;
  const measure = () =>
    timeBesideMap((count) => {
      let found = 0;
      for (let call = 0; call < count; call++) if (read(all[call & 3]).port === server.port) found++;
      check(found === count, through);
    });
  return scoped ? runInScope(config, measure) : measure();
}

/** @param {{ root: string, scoped?: boolean }} options */
export function readSettings({ root, scoped = false }) {
  const definition = defineSettings(z.object({ smtp: z.object({ host: z.string(), port: z.int() }) }));
  const env = { SMTP_HOST: "mail", SMTP_PORT: "25" };
  const all = [0, 1, 2, 3].map(() => definition.load({ basePath: root, env, args: [] }));
  const measure = () =>
    timeBesideMap((count) => {
      let found = 0;
      for (let call = 0; call < count; call++) if (all[call & 3].current.smtp.port === 25) found++;
      check(found === count, "settings.current");
    });
  const inScopes = all.reduce(
    (action, { config }) =>
      () =>
        runInScope(config, action),
    measure,
  );
  return scoped ? inScopes() : measure();
}
