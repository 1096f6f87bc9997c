import { fork } from "node:child_process";
import { once } from "node:events";

/**
 * Starts the readers, and resolves when all have loaded. A message with an `error` fails the run.
 * @param {string} script The module that each process runs. It calls `serveAsReaders`.
 * @param {{ readers: number, processes: number }} plan
 * @param {object} options For the store.
 * @param {AbortSignal} signal
 */
export async function startFleet(script, { readers, processes }, options, signal) {
  const children = Array.from({ length: processes }, () => fork(new URL(script, import.meta.url)));
  /** @type {Promise<never>} */
  const failed = new Promise((_, reject) => {
    for (const child of children) {
      child.on("exit", () => reject(new Error("A reader process ended")));
      child.on("message", (/** @type {{ error?: string }} */ { error }) => error && reject(new Error(error)));
    }
  });
  /** @type {<Result>(promise: Promise<Result>) => Promise<Result>} */
  const orFail = (promise) => Promise.race([failed, promise]);
  /** Resolves with one message from each process. */
  const next = () => orFail(Promise.all(children.map(async (child) => (await once(child, "message", { signal }))[0])));
  /** @param {object} message */
  function ask(message) {
    for (const child of children) child.send(message);
    return next();
  }
  await ask({ count: readers / processes, options });
  return { next, ask, orFail, stop: () => Promise.all(children.map((child) => child.kill() && once(child, "exit"))) };
}

/**
 * Makes this process one of a fleet, until its parent goes.
 * @param {(order: { count: number, options: any }, send: (message: object) => void) => Promise<void>} start
 */
export function serveAsReaders(start) {
  /** @param {object} message */
  const send = (message) => void process.send?.(message);
  process.on("disconnect", () => process.exit());
  process.once("message", async (/** @type {Parameters<typeof start>[0]} */ order) => {
    await start(order, send);
    send({});
  });
}
