import { foldKey } from "@confstack/core";
import type { TextFile } from "@confstack/file";
import { locatorOf } from "./document.js";
import type { DotenvOptions } from "./options.js";
import type { Entry } from "./variables.js";

/** What a provider needs of one file's entries. */
export interface Layer {
  readonly found: boolean;
  pairs(): Iterable<readonly [string, string]>;
  readonly locate: ReturnType<typeof locatorOf>;
  readonly isSecret: (key: string) => boolean;
}

/** Keeps the entries in columns. An object for each, held for both the old and the new data, overflows a small heap. */
export function toLayer(content: TextFile | undefined, entries: readonly Entry[], options: DotenvOptions): Layer {
  const keys = entries.map(({ key }) => key);
  const values = entries.map(({ value }) => value);
  const names = entries.map(({ name }) => name);
  const offsets = entries.map(({ offset }) => offset);
  const secrets = entries.map(({ secret }) => secret);
  let secretKeys: ReadonlySet<string> | undefined;

  function* places() {
    for (const [index, key] of keys.entries()) yield { key, offset: offsets[index] as number };
  }

  return {
    found: content !== undefined,
    *pairs() {
      for (const [index, key] of keys.entries()) yield [key, values[index] as string];
    },
    locate: locatorOf(content, places),
    isSecret(key) {
      const isSecretAt = (index: number) => secrets[index] || options.isSecret?.(names[index] as string, values[index]);
      secretKeys ??= new Set(keys.filter((_, index) => isSecretAt(index)).map(foldKey));
      return secretKeys.has(foldKey(key));
    },
  };
}
