import { addConfiguration, ConfigurationBuilder, createChangeTokenSource } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { describe, expect, test, vi } from "vitest";
import { builderOf, changing, configOf, fixed, record } from "./sources.js";

const asyncSource = (loadAsync, extras = {}) => ({ build: () => ({ name: "store", loadAsync, ...extras }) });

describe("the builder", () => {
  test("extend adds chainable methods to that builder alone", () => {
    const addPair = (builder, key, value) => builder.add(fixed({ [key]: value }));
    const config = new ConfigurationBuilder().extend({ addPair }).addPair("A", 1).addPair("B", 2).build();
    expect(config.toObject()).toEqual({ A: "1", B: "2" });
    expect("addPair" in new ConfigurationBuilder()).toBe(false);
    expect(thrownBy(() => new ConfigurationBuilder().extend({ build: addPair })).code).toBe("INVALID_ARGUMENT");
  });

  test("sources get the base path: the working directory, a path or a file URL", () => {
    const echo = { build: ({ basePath }) => ({ name: "echo", load: () => ({ basePath }) }) };
    expect(builderOf([echo]).build().get("basePath")).toBe(process.cwd());
    expect(builderOf([echo]).setBasePath(new URL("file:///srv/my%20app/")).build().get("basePath")).toBe(
      "/srv/my app/",
    );
  });

  test("a source can be made from the earlier layers, or left out", () => {
    const config = builderOf([{ Region: "eu" }])
      .add((earlier) => fixed({ Host: `${earlier.get("Region")}.example`, SawLater: earlier.get("Later") }))
      .add(() => undefined)
      .add(fixed({ Later: "1" }))
      .build();
    expect(config.toObject()).toEqual({ Region: "eu", Host: "eu.example", Later: "1" });
    expect(config.providers).toHaveLength(3);
  });

  test("build names an asynchronous source and releases what it opened", () => {
    const dispose = vi.fn();
    const error = thrownBy(() =>
      configOf(
        fixed({}, { dispose }),
        asyncSource(async () => ({}), { dispose }),
      ),
    );
    expect(error).toMatchObject({ code: "ASYNC_SOURCE", message: "store loads asynchronously. Use buildAsync()." });
    expect(dispose).toHaveBeenCalledTimes(2);
  });

  test("a foreign load error gets a code, the source and its cause", () => {
    const cause = new Error("disk on fire");
    expect(thrownBy(() => configOf(changing(cause)))).toMatchObject({ code: "LOAD_FAILED", source: "changing", cause });
  });

  test("a change during the first load is not lost", () => {
    const { getToken, notify } = createChangeTokenSource();
    let loads = 0;
    const load = () => {
      if (++loads === 1) notify();
      return { loads };
    };
    expect(configOf(fixed({}, { load, getReloadToken: getToken })).get("loads")).toBe("2");
  });

  test("an error reported during the build reaches a listener added after it", async () => {
    const source = {
      build(context) {
        context.reportError(new Error("store is down"));
        return { name: "optional store", load: () => ({}) };
      },
    };
    const { errors } = record(await builderOf([source]).buildAsync());
    await vi.waitFor(() => expect(errors).toMatchObject([{ code: "PROVIDER_FAILED" }]));
  });
});

describe("buildAsync", () => {
  test("loads independent sources at once and keeps their order", async () => {
    let release;
    const config = await builderOf([
      asyncSource(
        () =>
          new Promise((resolve) => {
            release = resolve;
          }),
      ),
    ])
      .add((earlier) => fixed({ Copied: earlier.get("A") }))
      .add(
        asyncSource(async () => {
          release({ A: "first" });
          return { A: "last" };
        }),
      )
      .buildAsync();
    expect(config.toObject()).toEqual({ A: "last", Copied: "first" });
    expect(thrownBy(() => config.reload()).message).toContain("reloadAsync");
  });

  test("one failure aborts and releases the rest", async () => {
    const dispose = vi.fn();
    const hanging = vi.fn(() => new Promise(() => {}));
    const failing = asyncSource(() => Promise.reject(new Error("refused")), { dispose });
    await expect(builderOf([asyncSource(hanging, { dispose }), failing]).buildAsync()).rejects.toThrow(
      "Could not load store: refused",
    );
    expect(hanging.mock.calls[0][0].aborted).toBe(true);
    expect(dispose).toHaveBeenCalledTimes(2);
  });

  test("a signal cancels it, even when the provider ignores the signal", async () => {
    const dispose = vi.fn();
    const controller = new AbortController();
    const builder = builderOf([asyncSource(() => new Promise(() => {}), { dispose })]);
    const building = builder.buildAsync({ signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(building).rejects.toThrow("enough");
    await expect(builder.buildAsync({ signal: controller.signal })).rejects.toThrow("enough");
    expect(dispose).toHaveBeenCalledOnce();
  });
});

describe("transforms", () => {
  const append = (suffix) => (merged) => [{ key: "A", value: merged.get("A") + suffix }];

  test("run by order, then as added, at every change", () => {
    const config = builderOf([{ A: "x" }])
      .addTransform(append("3"), { order: 1 })
      .addTransform(append("1"))
      .addTransform(append("2"))
      .build();
    expect(config.get("A")).toBe("x123");
    config.set("A", "y");
    expect(config.get("A")).toBe("y123");
  });

  test("all failed keys are reported at once", () => {
    const refuse = () => ["A", "B"].map((key) => ({ key, error: new Error(`${key} is bad`) }));
    const error = thrownBy(() =>
      builderOf([{ A: 1, B: 2 }])
        .addTransform(refuse)
        .build(),
    );
    expect(error).toMatchObject({ code: "TRANSFORM_FAILED", message: expect.stringMatching(/A is bad\n.*B is bad/) });
  });

  test("a source made from earlier layers fails only on a failed key that it reads", () => {
    const refuse = (merged) => (merged.get("B") === "bad" ? [{ key: "B", error: new Error("B is bad") }] : []);
    const build = (key) =>
      builderOf([{ A: "1", B: "bad" }])
        .addTransform(refuse)
        .add((earlier) => fixed({ B: earlier.get(key) }))
        .build();
    expect(build("A").get("B")).toBe("1");
    expect(() => build("B")).toThrow("B is bad");
  });
});

describe("chained configuration", () => {
  const chain = (inner, options) =>
    addConfiguration(builderOf([{ Empty: "outer", Null: "outer" }]), inner, options).build();

  test("follows the inner one; its empty text is a value, its null is not", () => {
    const source = changing({ Empty: "", Null: null, List: [] });
    const config = chain(configOf(source));
    expect(config.toObject()).toEqual({ Empty: "", Null: "outer", List: [] });
    source.update({ Added: "1" });
    expect(config.toObject()).toEqual({ Empty: "outer", Null: "outer", Added: "1" });
  });

  test("a section keeps its locations and masks", () => {
    const locate = (key) => ({ variable: key });
    const inner = configOf(
      fixed({ Db: { Name: "n" }, Secrets: { Db: "s" } }, { locate }),
      fixed({ "Db:User": "u" }, { secret: true }),
    );
    const config = chain(inner.getSection("Db"));
    expect(config.explain("Name")).toMatchObject({ value: "n", location: { variable: "Db:Name" } });
    expect([config.explain("User").value, chain(inner.getSection("Secrets")).explain("Db").value]).toEqual([
      "***",
      "***",
    ]);
  });

  test("a key that is secret only together with its section's name stays masked", () => {
    const config = chain(configOf({ Jwt: { Key: "signing", Issuer: "shop" } }).getSection("Jwt"));
    expect([config.explain("Key").value, config.explain("Issuer").value]).toEqual(["***", "shop"]);
  });

  test("disposes the inner one only when asked", async () => {
    const dispose = vi.fn();
    const inner = configOf(fixed({}, { dispose }));
    await chain(inner).dispose();
    expect(dispose).not.toHaveBeenCalled();
    await chain(inner, { dispose: true }).dispose();
    expect(dispose).toHaveBeenCalledOnce();
  });

  test("a list stays a list, so that it can replace an outer one", () => {
    const outer = builderOf([{ Items: [1, 2, 3] }], { arrays: "replace" });
    expect(
      addConfiguration(outer, configOf({ Items: [9] }))
        .build()
        .toObject(),
    ).toEqual({ Items: ["9"] });
  });
});

test("a section whose values are all undefined hides nothing", () => {
  expect(configOf({ Mail: "on" }, { Mail: { Host: undefined } }).get("Mail")).toBe("on");
});

test("a chained list is shown as empty only if it is, and still replaces an earlier one", () => {
  const builder = builderOf([{ Full: ["x", "y"] }], { arrays: "replace" });
  const config = addConfiguration(builder, configOf({ Empty: [], Full: ["a"] }), { name: "inner" }).build();
  expect(config.getDebugView()).toBe("Empty=[] (inner)\nFull:\n  0=a (inner)\n");
});
