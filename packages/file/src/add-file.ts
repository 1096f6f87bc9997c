import type { BuildContext, ConfigurationBuilder, ConfigurationProvider, ConfigurationSource } from "@confstack/core";
import type { FileFormat } from "./format.js";
import { loaderOf } from "./loader.js";
import { type FileOptions, openFile } from "./open-file.js";

function createProvider(path: string | URL, format: FileFormat, options: FileOptions, context: BuildContext) {
  const file = openFile(path, options, context, format);
  const provider: ConfigurationProvider = {
    name: file.name,
    secret: options.secret,
    get maxKeys() {
      return file.maxKeys;
    },
    load: loaderOf(() => {
      const content = file.read();
      const data = content ? content.parse(format) : {};
      provider.files = file.path ? [{ path: file.path, found: content !== undefined }] : [];
      provider.locate = content?.locator(format);
      return data;
    }),
    isStale: file.isStale,
    getReloadToken: file.getReloadToken,
    dispose: file.dispose,
  };
  return provider;
}

/** The source that `addFile` adds, for a provider that only learns its path at build time. */
export function fileSource(path: string | URL, format: FileFormat, options: FileOptions = {}): ConfigurationSource {
  return { build: (context) => createProvider(path, format, options, context) };
}

/** Adds a file in any format. A format's own `add…File` is this call with its parse function. */
export function addFile<Builder extends ConfigurationBuilder>(
  builder: Builder,
  path: string | URL,
  format: FileFormat,
  options: FileOptions = {},
): Builder {
  return builder.add(fileSource(path, format, options));
}
