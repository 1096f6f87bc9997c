import { inspect } from "node:util";
import { defineSettings } from "@confstack/settings";
import { thrownBy, writeFiles } from "@confstack/testing";
import { keyed, testLinearTime } from "@confstack/testing/growth";
import { expect } from "vitest";
import * as z from "zod";
import { load, machine } from "./helpers.js";

const recordOf = (entry) => z.object({ shops: z.record(z.string(), entry) });
const shops = (count, shop) => ({ shops: keyed(count, (index) => [`shop${index}`, shop(index)]) });
const pairs = (count, value) => Array.from({ length: count }, (_, index) => `shop${index}=${value}`).join();
const wide = (count, field) => z.object(keyed(count, (index) => [`settingNumber${index}`, field]));

testLinearTime({
  "printed entries of a text"(count) {
    const settings = load(recordOf(z.int()), { env: { SHOPS: pairs(count, 1) } });
    return () => expect(inspect(settings.current)).toContain(`shop${count - 1}: 1`);
  },
  "bad entries of a text"(count) {
    const definition = defineSettings(recordOf(z.int()), machine({ env: { SHOPS: pairs(count, "many") } }));
    return () => expect(thrownBy(() => definition.load()).issues).toHaveLength(count);
  },
  "entries with a default that varies"(count) {
    const schema = recordOf(z.object({ port: z.int(), id: z.string().default(() => crypto.randomUUID()) }));
    const settings = load(schema, { files: { "appsettings.json": shops(count, (port) => ({ port })) } });
    const before = settings.current;
    return () => {
      settings.config.set("other", "1");
      expect(settings.current).toBe(before);
    };
  },
  "entries that wait for a restart"(count) {
    const options = machine({ files: { "appsettings.json": shops(count, (port) => ({ port })) }, onWarning() {} });
    const settings = defineSettings(recordOf(z.object({ port: z.int() })), {
      ...options,
      restartRequired: ["shops:*:port"],
    }).load();
    writeFiles(options.basePath, { "appsettings.json": JSON.stringify(shops(count, (port) => ({ port: port + 1 }))) });
    return () => {
      settings.config.reload();
      expect([settings.pendingRestart.length, settings.current.shops.shop7.port]).toEqual([count, 7]);
    };
  },
  "public settings"(count) {
    const schema = wide(count, z.int().default(1));
    const definition = defineSettings(schema, machine({ public: Object.keys(schema.shape) }));
    return () => expect(Object.keys(definition.load().public)).toHaveLength(count);
  },
  "variables that name none of as many settings"(count) {
    const { config } = load(wide(count, z.int().optional()), { env: keyed(count, (index) => [`OTHER${index}`, "1"]) });
    return () => expect(config.getDebugView().split("\n")).toHaveLength(count + 1);
  },
});
