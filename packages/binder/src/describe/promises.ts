// When a function of the user's returns a promise, zod gives up and drops it. If it then rejects, Node prints the
// reason, which may quote a secret, and ends the process. So those functions are wrapped, to catch such a promise.
import { asynchronousSchema } from "./advice.js";

// `instanceof` would miss a promise from another realm.
export const isPromise = (value: unknown): value is Promise<unknown> =>
  typeof (value as Partial<Promise<unknown>> | undefined)?.then === "function";

let isBinding = false;
const wrappers = new WeakSet<object>();

/** Runs a schema. Outside this, a wrapped function behaves just as it did. */
export function refusingPromises<Result>(run: () => Result): Result {
  const wasBinding = isBinding;
  isBinding = true;
  try {
    return run();
  } finally {
    isBinding = wasBinding;
  }
}

/** Wraps one method of a library's object. */
export function catchPromisesOf(owner: object, name: string): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== "function" || wrappers.has(original)) return;
  function wrapper(this: unknown, ...parameters: unknown[]): unknown {
    const result: unknown = Reflect.apply(original as () => unknown, this, parameters);
    if (!isBinding || Object.prototype.toString.call(result) !== "[object Promise]") return result;
    (result as Promise<unknown>).catch(() => {});
    throw asynchronousSchema();
  }
  wrappers.add(wrapper);
  Reflect.set(owner, name, wrapper);
}
