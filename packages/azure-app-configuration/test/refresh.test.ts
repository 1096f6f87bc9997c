import { nextError, valueBecomes } from "@confstack/testing";
import { eventually, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test } from "vitest";
import { afterRequests, open } from "./helpers.js";
import { startAppConfiguration } from "./server.js";

const answered = (store) => store.requests.filter(({ status }) => status);

describe("by etags", () => {
  test("an idle poll transfers no settings, and a change on any page shows", async () => {
    const store = await startAppConfiguration({ A: "1", B: "2", C: "3", D: "4" });
    store.pageSize = 2;
    const config = await open(store, { pollInterval: 10 });
    store.requests.length = 0;
    await afterRequests(store, 5);
    expect(new Set(answered(store).map(({ status }) => status))).toEqual(new Set([304]));
    store.set("D", "new");
    await valueBecomes(config, "D", "new");
    // A page of its own comes and goes, while the others keep their etags.
    store.set("E", "5");
    await valueBecomes(config, "E", "5");
    store.remove("E");
    await valueBecomes(config, "E", undefined);
    expect(valuesOf(config)).toEqual({ A: "1", B: "2", C: "3", D: "new" });
  });
});

test("a later page that hangs is cut off", async () => {
  const store = await startAppConfiguration({ A: "1", B: "2" });
  store.pageSize = 1;
  store.fault = ({ query }) => {
    if (!query.has("after")) return;
    store.fault = undefined;
    return "hang";
  };
  expect(valuesOf(await open(store, { timeout: 1000, retries: 10 }))).toEqual({ A: "1", B: "2" });
  await eventually(() => expect(store.hanging).toBe(0));
});

describe("by sentinel", () => {
  const following = { pollInterval: 10, sentinels: [{ key: "Shop/Version" }] };

  test("polls ask for the sentinel alone, and edits wait until it is made, changed or deleted", async () => {
    const store = await startAppConfiguration({ A: "0" });
    const config = await open(store, following);
    const steps = [() => store.set("Shop/Version", "1"), () => store.set("Shop/Version", "2")];
    for (const [index, publish] of [...steps, () => store.remove("Shop/Version")].entries()) {
      store.requests.length = 0;
      store.set("A", `${index + 1}`);
      await afterRequests(store, 3);
      expect(config.get("A")).toBe(`${index}`);
      expect(new Set(store.requests.map(({ path }) => path))).toEqual(new Set(["/kv/Shop%2FVersion"]));
      publish();
      await valueBecomes(config, "A", `${index + 1}`);
    }
  });

  test("a sentinel's key and label arrive as written", async () => {
    const store = await startAppConfiguration({ A: "old" });
    const config = await open(store, { pollInterval: 10, sentinels: [{ key: "a+b?c#d", label: "1.0+2&3" }] });
    store.set("A", "new");
    store.set("a+b?c#d", "1", { label: "1.0+2&3" });
    await valueBecomes(config, "A", "new");
  });

  test("reloadAsync does not wait for the sentinel", async () => {
    const store = await startAppConfiguration({ A: "old" });
    const config = await open(store, following);
    store.set("A", "new");
    await config.reloadAsync();
    expect(config.get("A")).toBe("new");
  });

  test("a change is not lost when the load that it brings about fails", async () => {
    const store = await startAppConfiguration({ A: "old" });
    const config = await open(store, following);
    config.onError(() => {});
    store.fault = ({ path }) => (path === "/kv" ? { status: 500 } : undefined);
    store.set("A", "new");
    store.set("Shop/Version", "1");
    await nextError(config);
    store.fault = undefined;
    await valueBecomes(config, "A", "new");
  });

  test("a release made in the middle of a load is not lost", async () => {
    const store = await startAppConfiguration({ A: "old", B: "old" });
    store.pageSize = 1;
    store.fault = ({ query }) => {
      if (!query.has("after")) return;
      store.fault = undefined;
      for (const key of ["A", "B", "Shop/Version"]) store.set(key, "new");
    };
    await valueBecomes(await open(store, following), "A", "new");
  });
});
