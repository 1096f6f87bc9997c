import { combineTokens, createChangeTokenSource, onEachChange, tokenFromSignal } from "@confstack/core";
import { expect, test, vi } from "vitest";

test("a token fires once, is replaced before it fires, and runs a late subscriber at once", () => {
  const { getToken, notify } = createChangeTokenSource();
  const token = getToken();
  const listener = vi.fn(() => [token.hasChanged, getToken().hasChanged]);
  const removed = vi.fn();
  token.onChange(listener);
  token.onChange(removed)();
  notify();
  notify();
  expect(listener.mock.results).toEqual([{ type: "return", value: [true, false] }]);
  token.onChange(listener);
  expect([listener.mock.calls.length, removed.mock.calls.length]).toEqual([2, 0]);
});

test("a combined token fires once, for whichever comes first", () => {
  const sources = [createChangeTokenSource(), createChangeTokenSource()];
  const token = combineTokens(sources.map((source) => source.getToken()));
  const listener = vi.fn();
  token.onChange(listener);
  expect(token.hasChanged).toBe(false);
  sources[1].notify();
  sources[0].notify();
  expect([token.hasChanged, listener.mock.calls.length]).toEqual([true, 1]);
});

test("a token follows an AbortSignal, aborted before or after", () => {
  const controller = new AbortController();
  const listener = vi.fn();
  tokenFromSignal(controller.signal).onChange(listener);
  expect(listener).not.toHaveBeenCalled();
  controller.abort();
  expect([listener.mock.calls.length, tokenFromSignal(controller.signal).hasChanged]).toEqual([1, true]);
});

test("onEachChange re-subscribes after a throw, sees a change made by the listener, and stops", () => {
  const onError = vi.fn();
  const { getToken, notify } = createChangeTokenSource(onError);
  let calls = 0;
  const stop = onEachChange(getToken, () => {
    if (++calls === 1) throw new Error("first");
    if (calls === 2) notify();
  });
  notify();
  notify();
  stop();
  notify();
  expect([calls, onError.mock.calls.length]).toEqual([3, 1]);
});

test("onEachChange does not spin on tokens that are always spent", () => {
  const signal = AbortSignal.abort();
  const token = tokenFromSignal(signal);
  const [same, fresh] = [vi.fn(), vi.fn()];
  onEachChange(() => token, same);
  onEachChange(() => tokenFromSignal(signal), fresh);
  expect([same.mock.calls.length, fresh.mock.calls.length]).toEqual([1, 1]);
});
