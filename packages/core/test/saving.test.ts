import { ConfigurationError } from "@confstack/core";
import { disposeAfter } from "@confstack/testing";
import { expect, test } from "vitest";
import { builderOf, changing, record } from "./sources.js";

/** A store that several roots can share. */
function storeOf(data, name = "store") {
  const store = {
    rows: new Map(Object.entries(data)),
    saves: 0,
    build: () => ({ name, loadAsync: () => store.read(), save: (...parameters) => store.write(...parameters) }),
    read: async () => store.rows,
    async write(changes, basis) {
      if (basis !== store.rows) throw new ConfigurationError("SAVE_CONFLICT", "The store has changed.");
      store.rows = new Map([...new Map([...store.rows, ...changes])].filter(([, value]) => value !== undefined));
      store.saves++;
    },
  };
  return store;
}

const open = async (layers, options) => disposeAfter(await builderOf(layers, options).buildAsync());
const rowsOf = (store) => Object.fromEntries(store.rows);

test("writes nested values at once, replaces lists, deletes sections, and is read back", async () => {
  const store = storeOf({ "Hosts:0": "a", "Hosts:1": "b", "Old:X": "1", "Old:Y": "2", Kept: "1", "None:0": "a" });
  const config = await open([store]);
  const { changes } = record(config);
  await config.save({ Hosts: ["c"], Old: undefined, Smtp: { Port: 25 }, None: [], Absent: undefined });
  expect(rowsOf(store)).toEqual({ "Hosts:0": "c", Kept: "1", "Smtp:Port": "25", None: "" });
  expect([config.get("Smtp:Port"), store.saves, changes.length]).toEqual(["25", 1, 1]);
});

test('with arrays: "replace", a list is saved with the empty text that hides lower items from the binder', async () => {
  const store = storeOf({ "Hosts:0": "a", "Hosts:1": "b" });
  await (await open([store], { arrays: "replace" })).save({ Hosts: ["c"] });
  expect(rowsOf(store)).toEqual({ Hosts: "", "Hosts:0": "c" });
});

test.each([
  ["a bad value", {}, { Port: "bad" }],
  ["a bad value that a later layer hides", { Port: "1" }, { Port: "bad" }],
  ["a deletion that a later layer hides", { Port: "1" }, { Port: undefined }],
])("%s never reaches the store", async (_, later, values) => {
  const store = storeOf({ Port: "80" });
  const config = await open([store, later]);
  config.addValidator((candidate) => /^\d+$/.test(candidate.get("Port")));
  await expect(config.save(values)).rejects.toMatchObject({ code: "VALIDATION_FAILED" });
  expect(store.saves).toBe(0);
});

test("two savers at once are each checked against what the other wrote", async () => {
  const store = storeOf({ Min: "1", Max: "9" });
  const roots = [await open([store]), await open([store])];
  for (const root of roots) root.addValidator((next) => Number(next.get("Min")) <= Number(next.get("Max")));
  const results = await Promise.allSettled([roots[0].save({ Min: 7 }), roots[1].save({ Max: 3 })]);
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
  expect([rowsOf(store), roots[1].get("Min")]).toEqual([{ Min: "7", Max: "9" }, "7"]);
});

test("a failed write changes nothing, and a write is seen though the store then goes away", async () => {
  const store = storeOf({ A: "1" });
  const config = await open([store]);
  const { errors } = record(config);
  const { write } = store;
  store.write = () => Promise.reject(new Error("read only"));
  await expect(config.save({ A: "2" })).rejects.toMatchObject({ code: "SAVE_FAILED", source: "store" });
  expect(config.get("A")).toBe("1");
  store.write = async (...parameters) => {
    await write(...parameters);
    store.read = () => Promise.reject(new Error("gone"));
  };
  await config.save({ A: "3" });
  expect([config.get("A"), errors.length]).toEqual(["3", 1]);
});

test("someone else's rejected edit does not hide the write", async () => {
  const file = changing({ A: "1" });
  const config = await open([file, storeOf({})]);
  record(config);
  config.addValidator((candidate) => candidate.get("A") !== "bad");
  file.update({ A: "bad" });
  await config.save({ B: "2" });
  expect(config.toObject()).toEqual({ A: "1", B: "2" });
});

test("a renamed key is written under the name that the store has", async () => {
  const store = storeOf({ smtp_host: "a" });
  const config = await open([store], { mapKey: (key) => key.replaceAll("_", ":") });
  await config.save({ smtp: { host: "b" }, smtp_port: 1 });
  expect(rowsOf(store)).toEqual({ smtp_host: "b", "smtp:port": "1" });
});

test("a store that yields gets a save only when it is named or alone", async () => {
  const [older, newer] = [storeOf({}, "older"), storeOf({}, "newer")];
  const yielding = { build: () => ({ ...newer.build(), yieldsSaves: true }) };
  const config = await open([older, yielding]);
  await config.save({ A: 1 });
  await config.save({ B: 1 }, { to: "newer" });
  await (await open([yielding])).save({ C: 1 });
  expect([rowsOf(older), rowsOf(newer)]).toEqual([{ A: "1" }, { B: "1", C: "1" }]);
});

test("the store is the only writable one, or is named", async () => {
  const [first, second] = [storeOf({}, "first"), storeOf({}, "second")];
  const config = await open([first, second]);
  await expect(config.save({ A: 1 })).rejects.toThrow('Give one of these as "to": "first", "second".');
  await expect(config.save({ A: 1 }, { to: "third" })).rejects.toThrow('No writable store is named "third"');
  await expect(config.save({ A: new Date() }, { to: "first" })).rejects.toMatchObject({ code: "INVALID_DATA" });
  await expect((await open([{}])).save({ A: 1 })).rejects.toMatchObject({ code: "READ_ONLY" });
  await config.save({ A: 1 }, { to: "second" });
  expect([first.saves, second.saves]).toEqual([0, 1]);
  await config.dispose();
  await expect(config.save({ A: 2 }, { to: "first" })).rejects.toMatchObject({ code: "DISPOSED" });
});

test.each([
  [{ smtp: null }, { smtp: null }],
  [{ smtp: '{"port":1}' }, { smtp: '{"port":1}' }],
  [{ smtp: "text" }, { smtp: "text", "smtp:host": "h" }],
])("%j replaces the keys below it, unless it is plain text", async (values, rows) => {
  const store = storeOf({ "smtp:host": "h" });
  await (await open([store])).save(values);
  expect(rowsOf(store)).toEqual(rows);
});

test.each([
  ['{"Port":"canary"}', { "smtp:port": undefined }],
  ['{"port":"canary"}', { smtp: { port: null } }],
  ['{"tls":{"a":"canary"}}', { "smtp:tls": '{"b":1}' }],
  ['{/* no plain JSON */ "port":"canary"}', { "smtp:port": undefined }],
  ["confstack-enc:v1:0123abcd:canary", { "smtp:port": undefined }],
  ["port=canary,host=h", { "smtp:port": undefined }],
])("a part of the text %s is not removed by %j, and the save is refused", async (smtp, values) => {
  const store = storeOf({ smtp });
  const error = await (await open([store])).save({ other: 1, ...values }).catch((failure) => failure);
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining('one value of "smtp"') });
  expect([error.message.includes("canary"), store.saves]).toEqual([false, 0]);
});

test.each(["confstack-enc:v1:0123abcd:AAAA", "${SMTP}", "HOST=x,port=1"])(
  "%s is not saved where keys would hide it",
  async (text) => {
    const store = storeOf({ "smtp:host": "h", name: "old" });
    const config = await open([store]);
    await expect(config.save({ smtp: text })).rejects.toMatchObject({ code: "INVALID_ARGUMENT", key: "smtp" });
    await config.save({ name: text });
    expect(rowsOf(store)).toEqual({ "smtp:host": "h", name: text });
  },
);

test("a key beside text that does not hold it can be deleted", async () => {
  const store = storeOf({ smtp: '{"port":1}', "smtp:host": "h" });
  await (await open([store])).save({ "smtp:host": undefined });
  expect(rowsOf(store)).toEqual({ smtp: '{"port":1}' });
});
