import { defineSettings, type InferSettings } from "@confstack/settings";
import { type } from "arktype";
import * as v from "valibot";
import * as z from "zod";
import { typeOf } from "../../../options/test/types/same.js";

const Schema = z.object({
  port: z.int().default(3000),
  timeout: z.string().transform(Number).optional(),
  smtp: z.object({ host: z.string(), password: z.string().optional() }).optional(),
  servers: z.array(z.object({ login: z.string() })),
  tenants: z.record(z.string(), z.object({ quota: z.int() })),
});

const definition = defineSettings(Schema, {
  variables: { "smtp:host": "MAIL_SERVER", port: ["PORT", "HTTP_PORT"], "servers:0:login": "LOGIN" },
  secrets: ["smtp", "servers:*:login", "tenants:acme:quota"],
  sources: (builder) => builder.environment.isDevelopment,
});

// @ts-expect-error: no such key
defineSettings(Schema, { variables: { "smtp:hots": "X" } });
// @ts-expect-error: a name is text
defineSettings(Schema, { variables: { port: 1 } });
// @ts-expect-error: no such key
defineSettings(Schema, { secrets: ["smtp:pasword"] });
// @ts-expect-error: a number has no keys
definition.load({ secrets: ["port:x"] });
// @ts-expect-error: not a schema
defineSettings({ port: 3000 });

const settings: InferSettings<typeof definition> = definition.load({ environment: "test" });
typeOf(settings.current.port).is<number>(true);
typeOf(settings.current.timeout).is<number | undefined>(true);
typeOf((await definition.loadAsync()).current.smtp?.host).is<string | undefined>(true);
// @ts-expect-error: frozen
settings.current.port = 1;
// @ts-expect-error: frozen
settings.current.servers.push({ login: "" });
// @ts-expect-error: no such setting
settings.current.host;

settings.onChange((next, previous) => typeOf([next.port, previous.port]).is<number[]>(true));
settings.onChange(
  (all) => all.smtp?.host,
  (next) => typeOf(next).is<string | undefined>(true),
);
settings.onChange(
  // @ts-expect-error: the listener takes another type
  (all) => all.port,
  (next: string) => next,
);

definition.forTest({ smtp: { host: "a" }, timeout: "5" });
// @ts-expect-error: a port is a number
definition.forTest({ port: "80" });
// @ts-expect-error: no such setting
definition.forTest({ smtp: { hots: "a" } });

const ark = defineSettings(type({ db: { url: "string" } }), { secrets: ["db:url"] });
typeOf(ark.load().current.db.url).is<string>(true);
const valibot = defineSettings(v.object({ on: v.boolean() }), { variables: { on: "ON" } });
typeOf(valibot.forTest({ on: true }).current.on).is<boolean>(true);

interface Menu {
  name: string;
  items: Menu[];
}
declare const Recursive: z.ZodType<Menu, Menu>;
defineSettings(Recursive, { secrets: ["items:0:items:*:name"] });

const queue = defineSettings(z.object({ queue: z.object({ url: z.string(), size: z.int().default(1) }) }), {
  public: ["queue:size"],
});
const shop = defineSettings(z.object({ siteName: z.string(), port: z.int() }), {
  extends: [queue, valibot],
  renamed: { BROKER: "queue:url" },
  requiredIn: { production: ["on"] },
  restartRequired: ["port"],
  public: ["siteName"],
});
const shopSettings = shop.load();
typeOf(shopSettings.current.queue.url).is<string>(true);
typeOf(shopSettings.current.on).is<boolean>(true);
typeOf(shopSettings.public.siteName).is<string>(true);
typeOf(shopSettings.public.queue.size).is<number>(true);
// @ts-expect-error: not public
shopSettings.public.port;
// @ts-expect-error: not public
shopSettings.public.queue.url;
shopSettings satisfies InferSettings<typeof queue>;
// @ts-expect-error: it lacks the library's settings
settings satisfies InferSettings<typeof queue>;
// @ts-expect-error: no such key
defineSettings(Schema, { extends: [queue], restartRequired: ["queue:ulr"] });
// @ts-expect-error: no such key
defineSettings(Schema, { public: ["prot"] });
// @ts-expect-error: no such key
defineSettings(Schema, { renamed: { OLD: "prot" } });

shop.forTest({ queue: { url: "u" } }).update({ port: 1, queue: { size: 2 } });
// @ts-expect-error: no such setting
shop.forTest().update({ prot: 1 });
const pool = await shopSettings.resource((all) => all.queue, { create: async ({ size }) => [size] });
typeOf(await pool.use((sizes) => sizes.length)).is<number>(true);
