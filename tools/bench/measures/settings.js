// defineSettings beside the least that a program could do for the same typed value.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { addJsonFile } from "@confstack/json";
import { defineSettings } from "@confstack/settings";
import dotenv from "dotenv";
import * as z from "zod";
import { PLAIN_VARIABLES, services } from "../data.js";
import { check, collectGarbage, median, warmTime } from "../timing.js";

const Service = z.object({
  host: z.string(),
  port: z.int(),
  enabled: z.boolean(),
  zone: z.string(),
  tls: z.object({ required: z.boolean(), version: z.string() }),
  retry: z.object({ attempts: z.int(), delay: z.string() }),
  tags: z.array(z.string()),
});
const Fleet = z.object({ services: z.record(z.string(), Service) });

const QUIET = { env: {}, args: [], reloadOnChange: false };

/**
 * The first load in a process, and a later one.
 * @param {{ root: string, withConfstack: boolean }} options
 */
export function loadRecord({ root, withConfstack }) {
  const basePath = join(root, "record");
  const load = withConfstack
    ? () => defineSettings(Fleet).load({ ...QUIET, basePath }).current
    : () => Fleet.parse(JSON.parse(readFileSync(join(basePath, "appsettings.json"), "utf8")));
  collectGarbage();
  const time = warmTime(load, { warmUps: 0, runs: 1 });
  const warm = warmTime(load, { warmUps: 2, runs: 7 });
  check(isDeepStrictEqual(load(), { services: services(10_000) }), "the record");
  return { time, warm };
}

/** @param {{ root: string, withConfstack: boolean }} options */
export function loadDotenvAgain({ root, withConfstack }) {
  const basePath = join(root, "plain");
  const number = withConfstack ? z.number : z.coerce.number;
  const fields = PLAIN_VARIABLES.map(({ name, type }) => [name, type === "text" ? z.string() : number()]);
  const schema = z.object(Object.fromEntries(fields));
  const definition = defineSettings(schema);
  const load = withConfstack
    ? () => definition.load({ basePath, args: [], reloadOnChange: false }).current
    : () => schema.parse(dotenv.parse(readFileSync(join(basePath, ".env"))));
  const time = warmTime(load, { warmUps: 100, runs: 201 });
  const loaded = load();
  check(
    PLAIN_VARIABLES.every(({ name, value }) => loaded[name] === value),
    "the .env file",
  );
  return { time };
}

/** @param {{ root: string }} options */
export function editOneValue({ root }) {
  const file = join(root, `edit-${process.pid}.json`);
  const save = (/** @type {number} */ port) =>
    writeFileSync(file, JSON.stringify({ services: { service7: { port } } }));
  let validating = 0;
  const standard = Fleet["~standard"];
  const { validate } = standard;
  Object.assign(standard, {
    validate(/** @type {unknown} */ input) {
      const start = performance.now();
      const result = validate(input);
      validating += performance.now() - start;
      return result;
    },
  });
  let signal = () => {};
  // The token stands in for the watcher, whose wait for quiet is measured apart.
  const fileProvider = {
    read: () => readFileSync(file),
    watch(/** @type {string} */ _path, /** @type {() => void} */ onChange) {
      signal = onChange;
      return () => {};
    },
  };
  const definition = defineSettings(Fleet, {
    sources: (builder) => addJsonFile(builder, file, { reloadOnChange: true, fileProvider }),
  });
  const load = () => definition.load({ ...QUIET, basePath: join(root, "record") });
  save(0);
  const build = warmTime(load, { warmUps: 1, runs: 5 });
  const settings = load();
  const times = Array.from({ length: 15 }, (_, index) => {
    save(index + 1);
    validating = 0;
    const time = warmTime(signal, { warmUps: 0, runs: 1 }) - validating;
    check(settings.current.services.service7?.port === index + 1, "the edit");
    return time;
  });
  return { time: median(times), first: times[0], build };
}
