import { Agent } from "node:http";
import { inspect } from "node:util";
import { fixedOptions, OptionsBuilder } from "@confstack/options";
import { thrownBy } from "@confstack/testing";
import { type } from "arktype";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { editable, Smtp } from "./helpers.js";

describe("steps", () => {
  test("bind and configure run as registered, then the schema, post-configure steps and validators", () => {
    const { config } = editable({ A: { Host: "a", Port: 1, Tls: { Ciphers: ["x", "y"] } }, B: { Host: "b" } });
    const seen = [];
    const options = new OptionsBuilder(Smtp.extend({ host: z.string().toUpperCase() }))
      .validate((smtp) => void seen.push(`validate ${smtp.host}`))
      .postConfigure((smtp) => (smtp.host += "-post"))
      .configure((input) => (input.port = 9))
      .bind(config.getSection("A"))
      .configure((input) => seen.push(`configure ${input.host} ${input.port}`))
      .bind(config.getSection("B"))
      .build();
    expect(options.value).toEqual({ host: "B-post", port: 1, tls: { ciphers: ["x", "y"] } });
    expect(seen).toEqual(["configure a 1", "validate B-post"]);
  });

  test("named steps apply to their name, and the All forms to every name", () => {
    const { config } = editable({ Main: { Host: "m" }, Backup: { Host: "b" } });
    const { monitor } = new OptionsBuilder(Smtp)
      .configureAll((input) => Object.assign(input, { host: "all", port: 1, tls: {} }))
      .bind(config.getSection("Main"))
      .bind("backup", config.getSection("Backup"))
      .configure("backup", (input) => (input.port = 2))
      .postConfigure("backup", (smtp) => (smtp.port *= 10))
      .postConfigureAll((smtp, name) => (smtp.host += `/${name}`))
      .build();
    expect(monitor.names).toEqual(["", "backup"]);
    expect([monitor.currentValue, monitor.get("backup"), monitor.get("Backup")]).toMatchObject([
      { host: "m/", port: 1 },
      { host: "b/backup", port: 20 },
      { host: "all/Backup", port: 1 },
    ]);
    expect(monitor.get("Backup")).toBe(monitor.get("Backup"));
  });

  test("options need no configuration", () => {
    expect(new OptionsBuilder(z.object({ size: z.int().default(3) })).build().value).toEqual({ size: 3 });
    expect(new OptionsBuilder(type({ size: "number" })).configure((o) => (o.size = 4)).build().value).toEqual({
      size: 4,
    });
  });

  test("a second section can fill in a union whose tag came from the first", () => {
    const Store = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("disk"), id: z.string() }),
      z.object({ kind: z.literal("redis"), id: z.int() }),
    ]);
    const { config } = editable({ A: { Kind: "redis" }, B: { Id: 7 } });
    const options = new OptionsBuilder(Store).bind(config.getSection("A")).bind(config.getSection("B")).build();
    expect(options.value).toEqual({ kind: "redis", id: 7 });
  });

  test("steps added after build() do not reach the built options", () => {
    const { config, edit } = editable({ host: "a" });
    const builder = new OptionsBuilder(Smtp).bind(config);
    const options = builder.build();
    builder.validate(() => false, "never");
    expect(edit({ host: "b" })).toBe(true);
    expect(options.monitor.currentValue.host).toBe("b");
  });
});

describe("failures", () => {
  test("build() reports every name and every validator at once, and leaves no validator behind", () => {
    const { config, edit } = editable({ A: { Host: "a", Port: "x" }, B: { Host: "b" } });
    const builder = new OptionsBuilder(Smtp)
      .bind("a", config.getSection("A"))
      .bind("b", config.getSection("B"))
      .validate("b", (smtp) => smtp.port > 100, "port is too low")
      .validateAll((smtp) => [`first about ${smtp.host}`, "second"])
      .configure("c", (input) => Object.assign(input, { host: "c", tls: {} }));
    const error = thrownBy(() => builder.build());
    expect(error.code).toBe("BINDING_FAILED");
    expect(error.message.split("\n  ").slice(1)).toEqual([
      'A:Port: expected an integer, got "x" (test)',
      "B: port is too low",
      "B: first about b",
      "B: second",
      'options "c": first about c',
      'options "c": second',
    ]);
    expect(edit({})).toBe(true);
  });

  test("a value from a step is not blamed on a source", () => {
    const { config } = editable({ Host: "a", Port: 1 });
    const builder = new OptionsBuilder(Smtp).bind(config).configure((input) => (input.port = 0.5));
    expect(thrownBy(() => builder.build()).issues).toEqual([
      { code: "INVALID_VALUE", key: "Port", message: expect.stringContaining("int") },
    ]);
  });

  test("an unknown name that the defaults cannot fill suggests a known one", () => {
    const options = new OptionsBuilder(Smtp).bind("backup", editable({ host: "a" }).config).build();
    expect(thrownBy(() => options.monitor.get("bakcup"))).toMatchObject({
      code: "UNKNOWN_OPTIONS_NAME",
      message: 'No options are named "bakcup". Did you mean "backup"?',
    });
    expect(() => options.value).toThrow(/no default name/);
  });

  test.each([
    ["configure", (builder) => builder.configure(async () => {})],
    ["postConfigure", (builder) => builder.postConfigure(async () => {})],
    ["validate", (builder) => builder.validate(async () => false, "no")],
  ])("an asynchronous %s step is refused", (_, add) => {
    expect(() => add(new OptionsBuilder(z.object({}))).build()).toThrow(/must be synchronous/);
  });

  test.each([
    () => new OptionsBuilder({}),
    () => new OptionsBuilder(Smtp).bind("Smtp"),
    () => new OptionsBuilder(Smtp).configure("name"),
  ])("a wrong argument is refused at once (%#)", (action) => expect(thrownBy(action).code).toBe("INVALID_ARGUMENT"));
});

describe("secrets", () => {
  const SECRET = "Tr0ub4dor-horse";
  const leak = (text) => `${text.slice(0, 6)} ${btoa(text)}`;
  const fail = (text) => {
    throw new Error(leak(text), { cause: text });
  };
  const { config } = editable({ Smtp: { Host: SECRET }, Other: SECRET.repeat(2) }, { secret: true });
  const bound = () => new OptionsBuilder(Smtp).bind(config.getSection("Smtp"));
  class Mail {
    host = "";
  }

  test.each([
    ["a validator's message", () => bound().validate((smtp) => leak(smtp.host))],
    ["a validator that throws", () => bound().validate((smtp) => fail(smtp.host), "no")],
    ["a configure step that throws", () => bound().configure((input) => fail(input.host))],
    ["a post-configure step that throws", () => bound().postConfigure((smtp) => fail(smtp.host))],
    [
      "a copy in another field",
      () =>
        bound()
          .configure((input) => (input.tls.ciphers = [btoa(input.host)]))
          .validate((smtp) => smtp.tls.ciphers),
    ],
    [
      "a class's validator",
      () => new OptionsBuilder(Mail).bind(config.getSection("Smtp")).validate((mail) => leak(mail.host)),
    ],
    [
      "a key that was not bound",
      () => new OptionsBuilder(z.object({})).bind(config.getSection("None")).validate(() => config.get("Other")),
    ],
    [
      "a password from code",
      () => new OptionsBuilder(type({ password: "string.email" })).configure((input) => (input.password = SECRET)),
    ],
  ])("stay out of %s", (_, builder) => {
    const error = thrownBy(() => builder().build());
    expect(error.code).toBe("BINDING_FAILED");
    for (const form of leak(SECRET).split(" ")) expect(inspect(error, { depth: null })).not.toContain(form);
  });

  test("messages that cannot depend on a secret are kept", () => {
    const builder = bound()
      .validate((smtp) => smtp.host !== SECRET, "change the sample host")
      .validate((smtp) => `port ${smtp.port} is reserved`);
    expect(thrownBy(() => builder.build()).issues.map(({ message }) => message)).toEqual([
      "change the sample host",
      "port 25 is reserved",
    ]);
  });

  test("printing options, a monitor or a snapshot shows no value", () => {
    const options = bound().build();
    const all = [options, options.monitor, options.snapshot()];
    expect(inspect(all, { depth: null, showHidden: true }) + JSON.stringify(all)).not.toContain(SECRET);
  });
});

describe("freezing", () => {
  test("data is frozen at every level, while dates, URLs and objects with behaviour stay usable", () => {
    const agent = new Agent();
    const schema = Smtp.extend({ at: z.date(), home: z.instanceof(URL), agent: z.instanceof(Agent).default(agent) });
    const { value } = new OptionsBuilder(schema)
      .bind(editable({ host: "a", at: "2030-01-02", home: "http://a.test" }).config)
      .build();
    expect([value, value.tls, value.tls.ciphers].map(Object.isFrozen)).toEqual([true, true, true]);
    expect([value.at.getUTCFullYear(), value.home.host]).toEqual([2030, "a.test"]);
    expect(value.agent).toBe(agent);
    expect(Object.isFrozen(agent)).toBe(false);
  });

  test("objects that the user shares are neither frozen nor edited", () => {
    const shared = { list: ["a"] };
    const { value } = new OptionsBuilder(z.object({ given: z.any(), standard: z.any().default(shared) }))
      .configure((input) => (input.given = shared))
      .configure((input) => input.given.list.push("b"))
      .postConfigure((output) => output.standard.list.push("c"))
      .build();
    expect(value).toEqual({ given: { list: ["a", "b"] }, standard: { list: ["a", "c"] } });
    expect(shared).toEqual({ list: ["a"] });
    expect(Object.isFrozen(shared.list)).toBe(false);
  });

  test("cycles and a key named __proto__ survive", () => {
    const loop = JSON.parse('{"__proto__": {"hit": 1}}');
    loop.self = loop;
    const { value } = fixedOptions(loop);
    expect(value.self).toBe(value);
    expect([Object.keys(value), value.hit]).toEqual([["__proto__", "self"], undefined]);
  });
});

describe("a class in place of a schema", () => {
  const STANDARD = { attempts: 3 };
  class Tls {
    enabled = false;
  }
  class Mail {
    host = "localhost";
    port = 25;
    tls = new Tls();
    retry = STANDARD;
    #scheme = "smtp";

    get url() {
      return `${this.#scheme}://${this.host}:${this.port}`;
    }
  }

  test("gives frozen instances, and leaves shared defaults alone", () => {
    const { config, edit } = editable({ Port: 587, Tls: { Enabled: "yes" }, Retry: { Attempts: 5 } });
    const { value, monitor } = new OptionsBuilder(Mail)
      .bind(config)
      .configure((mail) => (mail.host = "mail"))
      .build();
    expect([value.url, value.tls.enabled, value.retry.attempts]).toEqual(["smtp://mail:587", true, 5]);
    expect([value instanceof Mail, value.tls instanceof Tls]).toEqual([true, true]);
    expect([value, value.tls, STANDARD].map(Object.isFrozen)).toEqual([true, true, false]);

    edit({ Port: "0587", Tls: { Enabled: "true" }, Retry: { Attempts: 5 } });
    expect(monitor.currentValue).toBe(value);
    expect(edit({ Port: "x" })).toBe(false);
    edit({});
    expect([monitor.currentValue.retry.attempts, value.retry.attempts]).toEqual([3, 5]);
  });

  test("a change behind a setter is noticed", () => {
    class Hidden {
      #host = "";
      get host() {
        return this.#host;
      }
      set host(host) {
        this.#host = host;
      }
    }
    const { config, edit } = editable({ host: "a" });
    const { monitor } = new OptionsBuilder(Hidden).bind(config).build();
    edit({ host: "b" });
    expect(monitor.currentValue.host).toBe("b");
  });
});

test("fixedOptions answers every way of reading", () => {
  const value = { host: "a" };
  const options = fixedOptions(value, { backup: { host: "b" } });
  expect([options.value, options.monitor.currentValue, options.snapshot().value]).toEqual([value, value, value]);
  expect(options.monitor.get("backup")).toEqual({ host: "b" });
  expect([Object.isFrozen(options.value), Object.isFrozen(value)]).toEqual([true, false]);
  expect(thrownBy(() => options.snapshot().get("other")).code).toBe("UNKNOWN_OPTIONS_NAME");
});

test("a class's dictionary takes every key, and its list keeps its type, after earlier steps", () => {
  class Gateway {
    headers = {};
    ports = [80];
  }
  const { config } = editable({ A: { headers: { a: "1" }, ports: [] }, B: { headers: { b: "2" }, ports: [443] } });
  const { value } = new OptionsBuilder(Gateway)
    .configure(({ headers }) => Object.assign(headers, { code: "0" }))
    .bind(config.getSection("A"))
    .bind(config.getSection("B"))
    .build();
  expect({ ...value }).toEqual({ headers: { code: "0", a: "1", b: "2" }, ports: [443] });
});

test("an error says when it is about a default name that stands beside others", () => {
  const { config } = editable({ acme: { host: "a" } });
  const builder = new OptionsBuilder(Smtp).bindEach(config).validate(({ port }) => port > 0, "needs a port");
  expect(() => builder.build()).toThrow("default options:host: ");
});
