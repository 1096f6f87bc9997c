import { paths } from "./builtins.js";
import type { FileProvider } from "./file-provider.js";

/** Files held in memory. Watchers hear of every `write` and `remove`. */
export interface MemoryFileProvider extends FileProvider {
  write(path: string, content: string | Uint8Array): void;
  remove(path: string): void;
}

const normalize = (path: string | URL) => paths.posix.normalize(String(path).replaceAll("\\", "/"));

/** Makes a `fileProvider` from `{ "appsettings.json": "…" }`. Its paths take no notice of the base path. */
export function createMemoryFileProvider(
  initial: Readonly<Record<string, string | Uint8Array>> = {},
): MemoryFileProvider {
  const files = new Map<string, Uint8Array>();
  const watchers = new Set<{ path: string; onChange: () => void }>();
  const changed = (path: string) => {
    for (const watcher of [...watchers]) if (watcher.path === path) watcher.onChange();
  };
  const provider: MemoryFileProvider = {
    resolve: normalize,
    read: (path) => files.get(normalize(path)),
    watch(path, onChange) {
      const watcher = { path: normalize(path), onChange };
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
    write(path, content) {
      files.set(normalize(path), Buffer.from(content));
      changed(normalize(path));
    },
    remove(path) {
      files.delete(normalize(path));
      changed(normalize(path));
    },
  };
  for (const [path, content] of Object.entries(initial)) provider.write(path, content);
  return provider;
}
