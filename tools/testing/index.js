import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

// By path, because core's own tests depend on this package.
/** @typedef {import("../../packages/core/src/index.js").ConfigurationRoot} Config */
/** @typedef {import("../../packages/core/src/index.js").ConfigurationBuilder} Builder */

/**
 * Writes `{ "relative/path": content }` into a folder, creating subfolders.
 * @param {string} directory
 * @param {Record<string, string | Uint8Array>} files
 */
export function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
}

/** A temporary folder holding the given files, removed when the test ends. */
export function tempDir(files = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "confstack-")));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  writeFiles(directory, files);
  return directory;
}

/**
 * Disposes a configuration (or options) when the test ends, and returns it.
 * @template {{ dispose(): void | Promise<void> }} Disposable
 * @param {Disposable} disposable
 */
export function disposeAfter(disposable) {
  onTestFinished(() => disposable.dispose());
  return disposable;
}

/**
 * @template Value
 * @param {(listener: (value: Value) => void) => () => void} subscribe
 * @returns {Promise<Value>}
 */
const next = (subscribe) =>
  new Promise((resolve) => {
    const stop = subscribe((value) => {
      stop();
      resolve(value);
    });
  });

/**
 * Resolves with the keys of the next change.
 * @param {Config} config
 * @returns {Promise<readonly string[]>}
 */
export const nextChange = (config) => next((listener) => config.onChange(listener));

/**
 * Resolves with the next error that the root reports.
 * @param {Config} config
 * @returns {Promise<Error & { code: string }>}
 */
export const nextError = (config) => next((listener) => config.onError(listener));

/**
 * Resolves once the key has the value, looking again at every change.
 * @param {Config} config
 * @param {string} key
 * @param {string | undefined} value
 */
export async function valueBecomes(config, key, value) {
  while (config.get(key) !== value) await nextChange(config);
}

/**
 * Fails before the 4 s of the file watcher's backstop poll, so that only a real event can pass a test.
 * It counts short waits and not the clock, so a machine that stalls the watcher stalls this too.
 * @param {Promise<unknown>} promise
 */
export function promptly(promise) {
  let waits = 0;
  /** @type {NodeJS.Timeout} */
  let timer;
  const late = new Promise((_, reject) => {
    timer = setInterval(() => ++waits === 150 && reject(new Error("No event came")), 20).unref();
  });
  return Promise.race([promise, late]).finally(() => clearInterval(timer));
}

/**
 * Returns what the function throws, and fails if it throws nothing.
 * @param {() => unknown} action
 */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return /** @type {Error} */ (error);
  }
  throw new Error("Expected the function to throw");
}

/**
 * A `testProvider` contract for a file format: `serialize` turns the entries into the file's text.
 * @template Entries
 * @param {object} format
 * @param {string} format.fileName
 * @param {(builder: Builder, path: string, options: object) => unknown} format.addFile
 * @param {(entries: Entries) => string} format.serialize
 * @param {string} format.broken
 */
export function fileContract({ fileName, addFile, serialize, broken, ...abilities }) {
  return {
    reload: "automatic",
    breakable: true,
    locates: true,
    ...abilities,
    /** @param {Entries} entries */
    create(entries) {
      const file = join(tempDir({ [fileName]: serialize(entries) }), fileName);
      return {
        add: (/** @type {Builder} */ builder) => addFile(builder, file, { reloadOnChange: true }),
        write: (/** @type {Entries} */ next) => writeFileSync(file, serialize(next)),
        break: () => writeFileSync(file, broken),
      };
    },
  };
}
