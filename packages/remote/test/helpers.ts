import { ConfigurationBuilder } from "@confstack/core";
import { addRemote } from "@confstack/remote";
import { disposeAfter } from "@confstack/testing";
import { onTestFinished, vi } from "vitest";

export const QUICK = { retryDelay: 1, maxRetryDelay: 5 };

export const builderFor = (store, options = {}) =>
  addRemote(new ConfigurationBuilder(), { ...QUICK, ...options }, () => ({ name: "store", ...store }));

export async function open(store, options = {}) {
  const config = disposeAfter(await builderFor(store, options).buildAsync());
  const errors = [];
  config.onError((error) => errors.push(error));
  return { config, errors };
}

export const failureOf = (store, options = {}) =>
  builderFor(store, options)
    .buildAsync()
    .then(
      () => Promise.reject(new Error("Expected the build to fail")),
      (error) => error,
    );

export const never = () => new Promise(() => {});

export function useFakeClock() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}
