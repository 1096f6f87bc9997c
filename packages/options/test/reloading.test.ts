import { OptionsBuilder } from "@confstack/options";
import { nextError, thrownBy } from "@confstack/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { changesOf, editable, Smtp } from "./helpers.js";

test("the monitor follows a reload before any listener runs, and value stays", () => {
  const { config, edit } = editable({ host: "a" });
  const seen = [];
  config.onChange(() => seen.push(options.monitor.currentValue.host));
  const options = new OptionsBuilder(Smtp).bind(config).build();
  const changes = changesOf(options);
  edit({ host: "b" });
  expect([options.value.host, options.snapshot().value.host, seen]).toEqual(["a", "b", ["b"]]);
  expect(changes).toEqual([["", "a", "b"]]);
  expect(options.monitor.currentValue.tls).toBe(options.value.tls);
});

test("only names whose value changed are announced, and the others keep their identity", () => {
  const { config, edit } = editable({ A: { host: "a", port: 1 }, B: { host: "b" } });
  const options = new OptionsBuilder(Smtp).bind(config.getSection("A")).bind("b", config.getSection("B")).build();
  const changes = changesOf(options);
  edit({ A: { host: "a", port: "0x1", unread: 1 }, B: { host: "c" } });
  expect(changes).toEqual([["b", "b", "c"]]);
  expect(options.monitor.currentValue).toBe(options.value);
});

test("dates, URLs and maps compare by content, and an object that hides its state counts as changed", () => {
  class Vault {
    #text;
    constructor(text) {
      this.#text = text;
    }
    open() {
      return this.#text;
    }
  }
  const schema = z.object({
    at: z.date(),
    home: z.instanceof(URL),
    map: z.string().transform((text) => new Map([[text, [1]]])),
    vault: z.string().transform((text) => new Vault(text)),
  });
  const data = { at: "2030-01-02", home: "http://a.test", map: "k", vault: "one" };
  const { config, edit } = editable(data);
  const { value, monitor } = new OptionsBuilder(schema).bind(config).build();
  edit({ ...data, vault: "two" });
  for (const name of ["at", "home", "map"]) expect(monitor.currentValue[name]).toBe(value[name]);
  expect(monitor.currentValue.vault.open()).toBe("two");
  edit({ at: "2030-01-03", home: "http://b.test", map: "l", vault: "two" });
  for (const name of ["at", "home", "map"]) expect(monitor.currentValue[name]).not.toBe(value[name]);
});

test("a name is bound once per change of its keys, and never by a read", () => {
  const { config, edit } = editable({ Smtp: { host: "a" } });
  const step = vi.fn();
  const options = new OptionsBuilder(Smtp).bind(config.getSection("Smtp")).configure(step).build();
  edit({ Smtp: { host: "a" } });
  edit({ Smtp: { host: "a" }, Other: 1 });
  edit({ Smtp: { host: "b" }, Other: 1 });
  expect(options.snapshot().value).toBe(options.monitor.currentValue);
  expect(step).toHaveBeenCalledTimes(2);
});

test("nothing is published unless all options on the root accept it", () => {
  const { config, edit, errors } = editable({ A: { host: "a" }, B: { host: "b" } });
  const first = new OptionsBuilder(Smtp).bind(config.getSection("A")).build();
  const second = new OptionsBuilder(Smtp).bind(config.getSection("B")).build();
  const changes = changesOf(first);
  expect(edit({ A: { host: "a2" }, B: {} })).toBe(false);
  expect([config.get("A:host"), first.monitor.currentValue.host, changes]).toEqual(["a", "a", []]);
  expect(errors).toMatchObject([{ code: "BINDING_FAILED", issues: [{ key: "B:host" }] }]);
  expect(thrownBy(() => config.set("A:port", "x")).code).toBe("BINDING_FAILED");

  second[Symbol.dispose]();
  expect(config.reload()).toBe(true);
  expect([changes, second.monitor.currentValue.host]).toEqual([[["", "a", "a2"]], "b"]);
});

test("options follow sections of two roots, and a snapshot stays fixed", () => {
  const [hosts, ports, fixed] = [editable({ host: "a" }), editable({ port: 1 }), editable({ "tls:ciphers": "x" })];
  const options = new OptionsBuilder(Smtp).bind(hosts.config).bind(ports.config).bind(fixed.config.snapshot()).build();
  const changes = changesOf(options);
  fixed.edit({});
  hosts.edit({ host: "b" });
  ports.edit({ port: 2 });
  expect(ports.edit({ port: "x" })).toBe(false);
  expect(options.monitor.currentValue).toEqual({ host: "b", port: 2, tls: { ciphers: ["x"] } });
  expect(changes).toHaveLength(2);
});

describe("one name per child", () => {
  test("names come and go with the children", () => {
    const { config, edit } = editable({ T: { Acme: { host: "a" }, Bolt: { host: "b" } } });
    const options = new OptionsBuilder(Smtp).bindEach(config.getSection("T")).build();
    const changes = changesOf(options);
    const before = options.snapshot();
    edit({ T: { Acme: { host: "a" }, Core: { host: "c" } } });
    expect(changes).toEqual([
      ["Bolt", "b", undefined],
      ["Core", undefined, "c"],
    ]);
    expect([before.names, options.monitor.names]).toEqual([
      ["Acme", "Bolt"],
      ["Acme", "Core"],
    ]);
    expect(options.monitor.get("ACME")).toBe(before.get("Acme"));
    expect(thrownBy(() => options.monitor.get("Bolt")).code).toBe("UNKNOWN_OPTIONS_NAME");
    expect(edit({ T: { Dune: { port: 1 } } })).toBe(false);
  });

  test("a child meets the steps of its name in any case, and a name reaches no deeper key", () => {
    const { config } = editable({ ACME: { host: "a", inner: { host: "i" } } });
    const { monitor } = new OptionsBuilder(Smtp)
      .bindEach(config)
      .configure("acme", (input) => (input.port = 1))
      .build();
    expect([monitor.names, monitor.get("acme")]).toMatchObject([["acme"], { host: "a", port: 1 }]);
    expect(thrownBy(() => monitor.get("acme:inner")).code).toBe("UNKNOWN_OPTIONS_NAME");
  });
});

describe("listeners", () => {
  const twoNames = () => {
    const source = editable({ a: { host: "a" }, b: { host: "b" } });
    return { ...source, options: new OptionsBuilder(Smtp).bindEach(source.config).build() };
  };

  test("exceptions go to onError, and stop neither other names nor other listeners", () => {
    const { options, edit, errors } = twoNames();
    options.monitor.onChange((_next, _previous, name) => {
      throw new Error(`broke on ${name}`);
    });
    const changes = changesOf(options);
    edit({ a: { host: "a2" }, b: { host: "b2" } });
    expect(errors).toMatchObject([{ code: "LISTENER_FAILED", message: expect.stringMatching(/on a; broke on b/) }]);
    expect(changes).toHaveLength(2);
  });

  test("rejections go to onError", async () => {
    const { options, config } = twoNames();
    options.monitor.onChange(() => Promise.reject(new Error("later")));
    config.set("a:host", "a2");
    expect((await nextError(config)).message).toContain("later");
  });

  test("a listener may change the configuration, and each hears an unbroken chain of values", () => {
    const { options, config } = twoNames();
    const early = changesOf(options);
    options.monitor.onChange((next) => next.host === "a2" && config.set("a:host", "a3"));
    const late = changesOf(options);
    config.set("a:host", "a2");
    expect(early).toEqual([
      ["a", "a", "a2"],
      ["a", "a2", "a3"],
    ]);
    expect(late).toEqual([["a", "a", "a3"]]);
  });

  test("nothing fires after unsubscribing or disposing", () => {
    const { options, edit } = twoNames();
    const once = vi.fn(() => stop());
    const stop = options.monitor.onChange(once);
    edit({ a: { host: "a2" }, b: { host: "b2" } });
    const changes = changesOf(options);
    options.dispose();
    options.dispose();
    edit({ a: { host: "a3" } });
    expect([once.mock.calls.length, changes]).toEqual([1, []]);
  });
});

describe("invalidate", () => {
  function withOutsideValue() {
    const outside = { host: "one" };
    const options = new OptionsBuilder(z.object({ host: z.string().min(1) }))
      .configureAll((input) => (input.host = outside.host))
      .configure("a", () => {})
      .configure("b", () => {})
      .build();
    return { outside, options, monitor: options.monitor };
  }

  test("remakes one name or all, and announces what changed", () => {
    const { outside, options, monitor } = withOutsideValue();
    const changes = changesOf(options);
    expect(monitor.get("unknown").host).toBe("one");
    outside.host = "two";
    monitor.invalidate("a");
    expect([monitor.get("b").host, monitor.get("unknown").host]).toEqual(["one", "one"]);
    monitor.invalidate();
    expect(changes).toEqual([
      ["a", "one", "two"],
      ["b", "one", "two"],
    ]);
    expect(monitor.get("unknown").host).toBe("two");
  });

  test("keeps the old value if the new one is invalid", () => {
    const { outside, monitor } = withOutsideValue();
    outside.host = "";
    expect(thrownBy(() => monitor.invalidate("a")).code).toBe("BINDING_FAILED");
    expect(monitor.get("a").host).toBe("one");
  });

  test("warns of a listener that fails", async () => {
    const { outside, monitor } = withOutsideValue();
    const warning = new Promise((resolve) => vi.spyOn(console, "warn").mockImplementation(resolve));
    onTestFinished(() => void vi.restoreAllMocks());
    monitor.onChange(() => Promise.reject(new Error("broke")));
    outside.host = "two";
    monitor.invalidate("a");
    expect(await warning).toContain("broke");
  });
});

test("a change that ends up in a private field of an options class is published", () => {
  class Client {
    #retry = { count: 1 };
    get retry() {
      return this.#retry;
    }
  }
  class Login {
    #sealed = "";
    password = "";
    seal() {
      [this.#sealed, this.password] = [this.password, ""];
    }
    matches(text) {
      return text === this.#sealed;
    }
  }
  const { config, edit } = editable({ retry: { count: 2 }, password: "old" });
  const client = new OptionsBuilder(Client).bind(config).build();
  const login = new OptionsBuilder(Login)
    .bind(config)
    .postConfigure((value) => value.seal())
    .build();
  edit({ retry: { count: 3 }, password: "new" });
  expect([client.value.retry.count, client.monitor.currentValue.retry.count]).toEqual([2, 3]);
  expect(login.monitor.currentValue.matches("new")).toBe(true);
});
