import { MASK } from "@confstack/core";
import { entriesAt, type Redactor } from "./redaction.js";
import { isObject, tagOf } from "./values.js";

export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

type Inspect = (this: object, ...parameters: unknown[]) => unknown;

const redactors = new WeakMap<Inspect, Redactor>();

/** The redactor of the generation that a typed value was made from, which inside a scope is not the newest. */
export function redactorOf(value: unknown): Redactor | undefined {
  return redactors.get((value as Record<symbol, Inspect> | undefined)?.[INSPECT] as Inspect);
}

/** A URL, a buffer or a client prints itself whole, or not at all. */
function inspectorOfValue(value: object, path: readonly string[], redactor: Redactor): Inspect {
  const usual: Inspect | undefined = Object.getPrototypeOf(value)[INSPECT];
  return function (...parameters) {
    return redactor.isSecret(path, this) ? MASK : (usual?.apply(this, parameters) ?? this);
  };
}

/**
 * Makes every object in a typed value mask its secrets when Node prints it. The hook is not enumerable, so copies,
 * comparisons and JSON do not see it, and it works nothing out until something is printed.
 */
export function maskWhenPrinted(top: unknown, redactor: Redactor): void {
  const seen = new Set<object>();

  function visit(value: unknown, path: readonly string[]): void {
    if (!isObject(value) || seen.has(value) || !Object.isExtensible(value)) return;
    seen.add(value);
    const entries = entriesAt(path, value);
    const isData = entries || tagOf(value) === "URL" || ArrayBuffer.isView(value);
    // Any other object may be shared with the rest of the program, and is left alone unless it was given a secret.
    if (!isData && !redactor.showsSecret(path, value)) return;
    const inspect: Inspect = entries
      ? function () {
          return redactor.redact(this, path);
        }
      : inspectorOfValue(value, path, redactor);
    if (!path.length) redactors.set(inspect, redactor);
    Object.defineProperty(value, INSPECT, { value: inspect, configurable: true });
    for (const [name, inner] of entries ?? []) if (isObject(inner)) visit(inner, [...path, String(name)]);
  }

  visit(top, []);
}
