import { setImmediate as nextTurn } from "node:timers/promises";
import { OptionsBuilder, runInScope } from "@confstack/options";
import { thrownBy } from "@confstack/testing";
import { expect, test, vi } from "vitest";
import { editable, Smtp } from "./helpers.js";

function live(host) {
  const source = editable({ host });
  const step = vi.fn();
  const options = new OptionsBuilder(Smtp).bind(source.config).configure(step).build();
  return { ...source, options, step, host: () => options.snapshot().value.host };
}

test("overlapping scopes each keep their generation across await, without binding", async () => {
  const { config, edit, options, host, step } = live("a");
  const request = () => runInScope(config, () => nextTurn().then(() => [host(), options.monitor.currentValue.host]));
  const first = request();
  edit({ host: "b" });
  const second = request();
  edit({ host: "c" });
  expect([await first, await second, host()]).toEqual([["a", "c"], ["b", "c"], "c"]);
  expect(step).toHaveBeenCalledTimes(3);
});

test("a scope begun after a reload that changed nothing needs no binding either", () => {
  const { config, edit, host, step } = live("a");
  config.reload();
  runInScope(config, () => {
    edit({ host: "b" });
    expect(host()).toBe("a");
  });
  expect(step).toHaveBeenCalledTimes(2);
});

test("an inner scope begins afresh for its root, and keeps the outer one's hold on others", () => {
  const [one, two] = [live("a"), live("x")];
  runInScope(one.config, () => {
    one.edit({ host: "b" });
    two.edit({ host: "y" });
    expect([one.host(), two.host()]).toEqual(["a", "y"]);
    runInScope(two.config, () => {
      two.edit({ host: "z" });
      expect([one.host(), two.host()]).toEqual(["a", "y"]);
    });
    expect(runInScope(one.config, one.host)).toBe("b");
    expect([one.host(), two.host()]).toEqual(["a", "z"]);
  });
});

test("options built inside a scope still see the generation at which it began", () => {
  const { config, edit } = editable({ host: "a" });
  runInScope(config, () => {
    edit({ host: "b" });
    const options = new OptionsBuilder(Smtp).bind(config).build();
    expect([options.snapshot().value.host, options.value.host]).toEqual(["a", "b"]);
  });
});

test("options on two roots hold still in a scope on one, and honour scopes on both", () => {
  const [hosts, ports] = [editable({ host: "a" }), editable({ port: 1 })];
  const options = new OptionsBuilder(Smtp).bind(hosts.config).bind(ports.config).build();
  runInScope(hosts.config, () => {
    const first = options.snapshot();
    hosts.edit({ host: "b" });
    ports.edit({ port: 2 });
    expect(options.snapshot()).toBe(first);
    expect(runInScope(ports.config, () => options.snapshot().value)).toMatchObject({ host: "a", port: 2 });
  });
});

test("a scope needs a live root", () => {
  expect(thrownBy(() => runInScope(editable({}).config.snapshot(), () => {})).code).toBe("INVALID_ARGUMENT");
});
