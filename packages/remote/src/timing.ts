import { setMaxListeners } from "node:events";
import { MAX_DELAY } from "./policy.js";

/** A timer that does not hold the process. */
export const later = (action: () => void, delay: number): NodeJS.Timeout =>
  setTimeout(action, Math.min(delay, MAX_DELAY)).unref();

/** Holds the process while someone awaits the work, since all of our timers and sockets are unreferenced. */
export async function keepAlive<Result>(work: Promise<Result>): Promise<Result> {
  const timer = setInterval(() => {}, MAX_DELAY);
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}

/** Resolves after the delay, or as soon as the signal aborts. */
export function sleep(delay: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = later(wake, delay);
    signal.addEventListener("abort", wake);
  });
}

export class TimeoutError extends Error {
  override name = "TimeoutError";
  readonly code = "ETIMEDOUT";

  constructor(timeout: number) {
    super(`no answer within ${timeout} ms`);
  }
}

/** Stops a call's clock, and returns a function that starts it afresh. */
type PauseClock = () => () => void;

/** Runs a call under a signal of its own. It is abandoned at the timeout even if it ignores the signal. */
export function withTimeout<Result>(
  timeout: number,
  parent: AbortSignal,
  call: (signal: AbortSignal, pause: PauseClock) => Promise<Result>,
  onTimeout?: () => void,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    parent.throwIfAborted();
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    let timer: NodeJS.Timeout | undefined;
    let pauses = 0;
    let settled = false;
    const settle = () => {
      settled = true;
      clearTimeout(timer);
      parent.removeEventListener("abort", cancel);
    };
    // Aborting on any failure also stops the other requests of a read that has already failed.
    const fail = (error: unknown) => {
      settle();
      reject(error);
      controller.abort(error);
    };
    const cancel = () => fail(parent.reason);
    const startClock = () => {
      timer = later(() => {
        fail(new TimeoutError(timeout));
        onTimeout?.();
      }, timeout);
    };
    const pause = () => {
      pauses++;
      clearTimeout(timer);
      return () => {
        if (--pauses === 0 && !settled) startClock();
      };
    };
    parent.addEventListener("abort", cancel);
    startClock();
    (async () => call(controller.signal, pause))().then((result) => {
      settle();
      resolve(result);
    }, fail);
  });
}
