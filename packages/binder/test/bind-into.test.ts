import { bindInto } from "@confstack/binder";
import { thrownBy } from "@confstack/testing";
import { expect, test } from "vitest";
import { configOf, failureOf, problemsOf } from "./helpers.js";

class Endpoint {
  host = "localhost";
  port = 80;
}

class Settings {
  name = "app";
  debug = true;
  quota = 0n;
  since = new Date(0);
  home = new URL("http://localhost");
  main = new Endpoint();
  mirrors = [new Endpoint()];
  codes = [500];
  tags = [];
  roles = new Set(["guest"]);
  limits = new Map([["Default", 1]]);
  labels = {};
  note;
  #level = 1;

  get level() {
    return this.#level;
  }

  set level(level) {
    if (level < 0) throw new RangeError("must not be negative");
    this.#level = level;
  }

  get summary() {
    return this.name;
  }
}

test("fills an instance in place, by the type of each current value", () => {
  const settings = new Settings();
  const { main, limits } = settings;
  const config = configOf({
    Name: "007",
    DEBUG: "off",
    Quota: "9007199254740993",
    Since: "2030-01-02",
    Home: "https://a.test/",
    Main: { Port: 8080 },
    Mirrors: [{ Host: "m" }, {}],
    Codes: "502,503",
    Tags: [1],
    Roles: ["a", "a"],
    Limits: { DEFAULT: 2, Burst: 3 },
    Labels: { Team: 1 },
    Note: 5,
    Level: 3,
    Summary: "ignored",
  });
  expect(bindInto(config, settings)).toBe(settings);
  expect({ ...settings, home: settings.home.href, level: settings.level }).toStrictEqual({
    name: "007",
    debug: false,
    quota: 9007199254740993n,
    since: new Date("2030-01-02"),
    home: "https://a.test/",
    main: Object.assign(new Endpoint(), { port: 8080 }),
    mirrors: [Object.assign(new Endpoint(), { host: "m" }), new Endpoint()],
    codes: [502, 503],
    tags: ["1"],
    roles: new Set(["a"]),
    limits: new Map([
      ["Default", 2],
      ["Burst", 3],
    ]),
    labels: { Team: "1" },
    note: "5",
    level: 3,
  });
  expect(settings.main).toBe(main);
  expect(settings.limits).toBe(limits);
});

test("missing and null keys keep the defaults", () => {
  expect(bindInto(configOf({ port: null }), new Endpoint())).toEqual(new Endpoint());
  expect(bindInto(configOf({}).getSection("None"), new Endpoint())).toEqual(new Endpoint());
});

test("changes nothing if a value does not convert", () => {
  const settings = new Settings();
  expect(
    problemsOf(() => bindInto(configOf({ name: "x", debug: "?", main: { port: "" }, codes: [null] }), settings)),
  ).toEqual([
    'debug: expected true or false, got "?"',
    'main:port: expected a number, got ""',
    "codes:0: is required, but has no value",
  ]);
  expect(settings).toEqual(new Settings());
});

test("changes nothing if a setter throws or a property is read-only", () => {
  const settings = new Settings();
  const config = configOf({ name: "x", main: { port: 1 }, limits: { a: 1 }, labels: { a: 1 }, Level: -1 });
  expect(failureOf(() => bindInto(config, settings)).message).toBe("Level: must not be negative (layer0)");
  expect(settings).toEqual(new Settings());

  const target = { name: "", main: Object.freeze(new Endpoint()) };
  expect(failureOf(() => bindInto(config, target)).key).toBe("main:port");
  expect(target.name).toBe("");
});

test("reports unknown keys when asked", () => {
  expect(problemsOf(() => bindInto(configOf({ Prot: 1 }), new Endpoint(), { errorOnUnknownKeys: true }))).toEqual([
    'Prot: unknown key; did you mean "port"?',
  ]);
});

test("copes with an object that contains itself", () => {
  const target = { size: 0 };
  target.self = target;
  expect(bindInto(configOf({ "self:self:size": 2 }), target).size).toBe(2);
});

test("refuses a class, and arguments in the wrong order", () => {
  expect(thrownBy(() => bindInto(configOf({}), Endpoint)).code).toBe("INVALID_ARGUMENT");
  expect(thrownBy(() => bindInto(new Endpoint(), configOf({}))).code).toBe("INVALID_ARGUMENT");
});
