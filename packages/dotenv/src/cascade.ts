import {
  type BuildContext,
  type ChangeToken,
  ConfigurationError,
  type ConfigurationProvider,
  combineTokens,
} from "@confstack/core";
import { createVariableReader, entriesOfVariable, type VariableReader } from "@confstack/env-vars";
import { type OpenedFile, openFile } from "@confstack/file";
import { type DotenvDocument, toDocument } from "./document.js";
import { type Layer, toLayer } from "./layer.js";
import type { DotenvOptions } from "./options.js";
import { parseDotenv } from "./reader.js";
import { entriesOf, resolveVariables } from "./variables.js";

/** Opens .env files, and the reader of the secret files that they may name. */
export function openAll(
  paths: readonly (string | URL)[],
  options: DotenvOptions,
  context: BuildContext,
): { files: OpenedFile[]; reader: VariableReader } {
  const { repeats = "error", fileProvider } = options;
  if (repeats !== "error" && repeats !== "last") {
    throw new ConfigurationError("INVALID_ARGUMENT", 'repeats must be "error" or "last".');
  }
  const openSecretFile: typeof openFile = (path, own, ...rest) => openFile(path, { ...own, fileProvider }, ...rest);
  return {
    files: paths.map((path) => openFile(path, options, context, parseDotenv)),
    reader: createVariableReader({ ...options, openFile: openSecretFile }, context),
  };
}

/** One provider for each file. They are read together, since an edit of one may change the values of any. */
export function createCascade(
  paths: readonly (string | URL)[],
  options: DotenvOptions,
  context: BuildContext,
): ConfigurationProvider[] {
  const { files, reader } = openAll(paths, options, context);
  const isWanted = (name: string) =>
    (!options.prefix && !options.mapName) || entriesOfVariable(name, "", options).length > 0;
  let layers: readonly Layer[] = [];
  let failure: { file: OpenedFile; error: unknown } | undefined;
  /** The files whose providers have yet to load from the last reading. */
  let waiting = new Set<OpenedFile>();
  let disposal: Promise<unknown> | undefined;

  function forEachFile<Result>(step: (file: OpenedFile, index: number) => Result): Result[] {
    return files.map((file, index) => {
      try {
        return step(file, index);
      } catch (error) {
        failure = { file, error };
        throw error;
      }
    });
  }

  // One file's fault is reported once, by its own provider. The others keep their last good data.
  function readAll(): void {
    waiting = new Set(files);
    failure = undefined;
    try {
      const documents = forEachFile((file) => toDocument(file.name, file.read()));
      const variablesOf = resolveVariables(documents, options, reader, isWanted);
      layers = forEachFile((_, index) => {
        const document = documents[index] as DotenvDocument;
        return toLayer(document.content, [...entriesOf(document, variablesOf(document), options).values()], options);
      });
      reader.finishLoad();
    } catch (error) {
      if (!failure) throw error;
    }
  }

  const getReloadToken = (): ChangeToken =>
    combineTokens([reader.getReloadToken(), ...files.flatMap((file) => file.getReloadToken?.() ?? [])]);

  return files.map((file, index) => {
    const provider: ConfigurationProvider = {
      name: file.name,
      kind: options.prefix ? "flat" : "dotenv",
      secret: options.secret,
      get maxKeys() {
        return file.maxKeys;
      },
      load() {
        if (!waiting.has(file)) readAll();
        waiting.delete(file);
        if (failure?.file === file) throw failure.error;
        const layer = layers[index];
        if (!layer) return {};
        provider.files = file.path ? [{ path: file.path, found: layer.found }] : [];
        provider.locate = layer.locate;
        provider.isSecret = layer.isSecret;
        return new Map(layer.pairs());
      },
      keyFor: reader.keyFor,
      isStale: () => reader.isStale() || files.some((each) => each.isStale()),
      getReloadToken: options.reloadOnChange ? getReloadToken : undefined,
      // A build that fails halfway never opens the later providers, so any one of them closes all the files.
      async dispose() {
        disposal ??= Promise.all([reader.dispose(), ...files.map((each) => each.dispose())]);
        await disposal;
      },
    };
    return provider;
  });
}
