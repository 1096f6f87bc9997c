import { createChangeTokenSource } from "@confstack/core";
import { thrownBy } from "@confstack/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { builderOf, changing, configOf, fixed, record } from "./sources.js";

function spyOnWarnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

describe("notifications", () => {
  test("come once per real change, with the changed keys in order", () => {
    const source = changing({ B: "1", A: { X: "1", Y: "1" }, Hidden: "1" });
    const config = configOf({ "A:Y": "low" }, source, { Hidden: "top" });
    const { changes } = record(config);
    const token = config.getSection("A").getReloadToken();
    source.update({ A: { Y: "1", X: "1" }, B: "1", Hidden: "2" });
    expect([changes, token.hasChanged]).toEqual([[], false]);
    source.update({ C: [], A: { X: "2" } });
    expect([changes, token.hasChanged, config.get("A:Y")]).toEqual([[["A:X", "A:Y", "B", "C"]], true, "low"]);
  });

  test("a section hears only of its own keys, until it unsubscribes", () => {
    const config = configOf({ Smtp: { Host: "a" }, SmtpOther: "1" });
    const listener = vi.fn();
    const stop = config.getSection("Smtp").onChange(listener);
    config.set("SmtpOther", "2");
    config.set("SMTP:HOST", "b");
    stop();
    config.set("Smtp:Host", "c");
    expect(listener.mock.calls).toEqual([[["Smtp:Host"]]]);
  });

  test("a listener that throws or rejects goes to onError and stops no other", async () => {
    const config = configOf({});
    config.onChange(() => {
      throw new Error("thrown");
    });
    config.onChange(() => Promise.reject(new Error("rejected")));
    config.getReloadToken().onChange(() => Promise.reject(new Error("token")));
    const { changes, errors } = record(config);
    config.set("A", "1");
    await vi.waitFor(() =>
      expect(errors.map((error) => error.cause.message).sort()).toEqual(["rejected", "thrown", "token"]),
    );
    expect([changes, errors[0].code]).toEqual([[["A"]], "LISTENER_FAILED"]);
  });

  test("a set or reload inside a listener is heard by everyone, in order", () => {
    const data = {};
    const config = configOf(data);
    config.getSection("A").onChange(() => {
      config.set("B", "1");
      data.C = "1";
      config.reload();
    });
    const { changes } = record(config);
    config.set("A", "1");
    expect(changes).toEqual([["A"], ["B"], ["C"]]);
  });

  test("a reload shares the parts of the tree that it did not touch", () => {
    const source = changing({ Small: "1" });
    const config = configOf({ Large: { A: "1" } }, source);
    const before = config.getSection("Large").getNode();
    source.update({ Small: "2" });
    expect(config.getSection("Large").getNode()).toBe(before);
  });
});

describe("set", () => {
  test("survives reloads; null hides and undefined takes it back", () => {
    const source = changing({ A: "1" });
    const config = configOf(source);
    config.set("a", "mine");
    source.update({ A: "2" });
    expect(config.explain("A")).toMatchObject({ value: "mine", provider: "set()" });
    config.set("A", null);
    expect(config.get("A")).toBeUndefined();
    config.set("A", undefined);
    expect(config.get("A")).toBe("2");
  });

  test("a rejected write throws and leaves no trace", () => {
    const config = configOf({ A: "1" });
    config.addValidator((candidate) => candidate.get("A") !== "bad");
    expect(thrownBy(() => config.set("A", "bad")).code).toBe("VALIDATION_FAILED");
    config.set("B", "2");
    expect(config.toObject()).toEqual({ A: "1", B: "2" });
  });

  test("is not blocked by someone else's rejected edit", () => {
    const source = changing({ A: "1" });
    const config = configOf(source);
    record(config);
    config.addValidator((candidate) => candidate.get("A") !== "bad");
    source.update({ A: "bad" });
    config.set("B", "2");
    expect(config.toObject()).toEqual({ A: "1", B: "2" });
  });

  test("from inside a validator is refused, since the candidate would overwrite it", () => {
    const config = configOf({});
    config.addValidator((candidate) => {
      if (candidate.get("A")) config.set("B", "1");
    });
    expect(thrownBy(() => config.set("A", "1")).code).toBe("READ_ONLY");
    expect(config.toObject()).toEqual({});
  });
});

describe("failures", () => {
  test("a failed layer keeps its last good data while others update", () => {
    const [failing, working] = [changing({ A: "1" }), changing({ B: "1" })];
    const config = configOf(failing, working);
    const { errors } = record(config);
    failing.update(new Error("broken"));
    working.update({ B: "2" });
    expect([config.toObject(), errors.length, config.reload(), errors.length]).toEqual([
      { A: "1", B: "2" },
      1,
      false,
      2,
    ]);
    failing.update({ A: "2" });
    expect([config.get("A"), config.reload()]).toEqual(["2", true]);
  });

  test("a rejected candidate is tried again with the newest data of every layer", () => {
    const [low, high] = [changing({ Min: 1 }), changing({ Max: 5 })];
    const config = configOf(low, high);
    const { changes, errors } = record(config);
    const remove = config.addValidator((next) =>
      Number(next.get("Min")) > Number(next.get("Max")) ? ["Min is above Max"] : [],
    );
    low.update({ Min: 7 });
    expect([config.get("Min"), changes, errors[0].message]).toEqual([
      "1",
      [],
      "The configuration was rejected: Min is above Max",
    ]);
    high.update({ Max: 9 });
    expect(changes).toEqual([["Max", "Min"]]);
    remove();
    high.update({ Max: 0 });
    expect(config.get("Max")).toBe("0");
  });

  test("a validator checks the current values at once, and must be synchronous", () => {
    const config = configOf({});
    expect(() => config.addValidator(() => "no")).toThrow("rejected: no");
    expect(() => config.addValidator(async () => false)).toThrow("must be synchronous");
    config.set("A", "1");
    expect(config.get("A")).toBe("1");
  });

  test("onPublish runs before every listener, with the snapshot that was validated", () => {
    const config = configOf({});
    const calls = [];
    config.onChange(() => calls.push("listener"));
    config.addValidator(
      (candidate) => void calls.push(candidate),
      (published) => calls.push(published),
    );
    calls.length = 0;
    config.set("A", "1");
    expect(calls.map((call) => (call === config.snapshot() ? "current" : call))).toEqual([
      "current",
      "current",
      "listener",
    ]);
  });

  test("with no listener, a failure is one warning", () => {
    const warn = spyOnWarnings();
    const source = changing({});
    configOf(source);
    source.update(new Error("broken"));
    expect(warn.mock.calls).toEqual([["confstack: Could not load changing: broken"]]);
  });

  test("an error listener that reloads does not loop", () => {
    const warn = spyOnWarnings();
    const source = changing({});
    const config = configOf(source);
    const listener = vi.fn(() => config.reload());
    config.onError(listener);
    source.update(new Error("broken"));
    expect([listener.mock.calls.length, warn.mock.calls.length]).toEqual([1, 1]);
  });
});

describe("asynchronous reloads", () => {
  async function withPendingLoads() {
    const { getToken, notify } = createChangeTokenSource();
    const pending = [];
    const loadAsync = () => new Promise((resolve, reject) => pending.push({ resolve, reject }));
    const building = builderOf([{ build: () => ({ name: "slow", loadAsync, getReloadToken: getToken }) }]).buildAsync();
    pending.pop().resolve({ V: "0" });
    const config = await building;
    return { config, pending, notify, ...record(config) };
  }

  test.each(["resolve", "reject"])("an older load that ends last with %s changes nothing", async (ending) => {
    const { config, pending, changes, errors } = await withPendingLoads();
    const [older, newer] = [config.reloadAsync(), config.reloadAsync()];
    pending[1].resolve({ V: "2" });
    await newer;
    pending[0][ending]({ V: "1" });
    await older;
    expect([config.get("V"), changes.length, errors]).toEqual(["2", 1, []]);
  });

  test("a token starts a load, also while one is running", async () => {
    const { config, pending, notify } = await withPendingLoads();
    notify();
    notify();
    pending[0].resolve({ V: "1" });
    pending[1].resolve({ V: "2" });
    await vi.waitFor(() => expect(config.get("V")).toBe("2"));
  });

  test("a load that ends after dispose is dropped", async () => {
    const { config, pending, changes } = await withPendingLoads();
    const reloading = config.reloadAsync();
    await config.dispose();
    pending[0].resolve({ V: "1" });
    expect([await reloading, config.get("V"), changes]).toEqual([false, "0", []]);
  });
});

describe("dispose", () => {
  test("releases each provider once, though one of them fails", async () => {
    const warn = spyOnWarnings();
    const dispose = vi.fn();
    const config = configOf(
      fixed({ A: "1" }, { dispose: () => Promise.reject(new Error("stuck")) }),
      fixed({}, { dispose }),
    );
    await Promise.all([config.dispose(), config.dispose()]);
    expect([dispose.mock.calls.length, warn.mock.calls.length, config.get("A")]).toEqual([1, 1, "1"]);
    expect(thrownBy(() => config.set("A", "2")).code).toBe("DISPOSED");
  });

  test("from inside a listener silences the rest", () => {
    const config = configOf({});
    const later = vi.fn();
    config.getReloadToken().onChange(() => config.dispose());
    config.getReloadToken().onChange(later);
    config.onChange(later);
    config.set("A", "1");
    expect(later).not.toHaveBeenCalled();
  });

  test.each([Symbol.dispose, Symbol.asyncDispose])("works through %s", (symbol) => {
    const dispose = vi.fn();
    configOf(fixed({}, { dispose }))[symbol]();
    expect(dispose).toHaveBeenCalledOnce();
  });
});

test("a listener that throws an object with no text stops neither the others nor later changes", () => {
  const config = configOf({});
  config.onChange(() => {
    throw Object.create(null);
  });
  const { changes } = record(config);
  const codes = [];
  config.onError((error) => codes.push(error.code));
  config.set("A", "1");
  config.set("B", "1");
  expect(changes).toEqual([["A"], ["B"]]);
  expect(codes).toEqual(["LISTENER_FAILED", "LISTENER_FAILED"]);
});
