import { fork } from "node:child_process";
import { once } from "node:events";

/** Starts the readers, and resolves when all have loaded. `next()` resolves with one message from each process. */
export async function startFleet({ readers, processes }, options, signal) {
  const children = Array.from({ length: processes }, () => fork(new URL("readers.js", import.meta.url)));
  const failed = Promise.race(
    children.map(
      (child) =>
        new Promise((_, reject) => {
          child.on("exit", () => reject(new Error("A reader process ended")));
          child.on("message", ({ error }) => error && reject(new Error(error)));
        }),
    ),
  );
  const orFail = (promise) => Promise.race([failed, promise]);
  const next = () => orFail(Promise.all(children.map(async (child) => (await once(child, "message", { signal }))[0])));
  for (const child of children) child.send({ count: readers / processes, options });
  await next();
  return { next, orFail, stop: () => Promise.all(children.map((child) => child.kill() && once(child, "exit"))) };
}
