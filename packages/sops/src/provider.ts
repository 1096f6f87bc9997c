import {
  type BuildContext,
  type ConfigurationData,
  ConfigurationError,
  type ConfigurationProvider,
  type ConfigurationValue,
  combineTokens,
  createChangeTokenSource,
  errorField,
  printable,
} from "@confstack/core";
import { openFile, parseText } from "@confstack/file";
import { parseTypedJson } from "@confstack/json";
import { keyOfVariable } from "./dotenv.js";
import { formatOf, type SopsOptions } from "./options.js";
import { type EncryptedFile, outlineOf } from "./outline.js";
import { decrypt, PASSING_FAILURES } from "./program.js";

const FIRST_RETRY = 1000;
const LONGEST_RETRY = 60_000;

// sops writes a real U+FFFD as it is, and this escape in place of a byte that is no UTF-8.
const LOST_BYTE = /(?<!\\)(?:\\\\)*\\ufffd/;

function toData(json: string, { name, path, format, maxKeys }: EncryptedFile): ConfigurationData {
  if (LOST_BYTE.test(json)) {
    const message = `${path} holds a value that is not valid UTF-8. Store binary data as base64 text.`;
    throw new ConfigurationError("INVALID_ENCODING", printable(message), { source: name });
  }
  const data = parseText(json, parseTypedJson, { name: `${name}, as sops decrypted it`, maxKeys, maxBytes: Infinity });
  if (format !== "dotenv") return data;
  const variables = data as Iterable<[string, ConfigurationValue]>;
  return Array.from(variables, ([variable, value]) => [keyOfVariable(variable), value] as const).values();
}

export function createProvider(path: string | URL, options: SopsOptions, context: BuildContext): ConfigurationProvider {
  const format = options.format ?? (path ? formatOf(`${path instanceof URL ? path.pathname : path}`) : "yaml");
  const file = openFile(path, options, context, { validWhenCut: true });
  const { name, getReloadToken: getFileToken } = file;
  const retries = createChangeTokenSource(context.reportError);
  let retryTimer: NodeJS.Timeout | undefined;
  let retryDelay = FIRST_RETRY;

  // The watcher has told of the edit once, and would never tell again after a key service comes back.
  function retryLater(): void {
    clearTimeout(retryTimer);
    retryTimer = setTimeout(retries.notify, retryDelay).unref();
    retryDelay = Math.min(retryDelay * 2, LONGEST_RETRY);
  }

  async function load(signal: AbortSignal) {
    const text = file.read()?.text;
    if (text === undefined) return { data: {} };
    const encrypted = { name, path: file.path, format, text, maxKeys: file.maxKeys };
    const outline = outlineOf(encrypted);
    return { outline, data: toData(await decrypt(encrypted, outline, options, signal), encrypted) };
  }

  const provider: ConfigurationProvider = {
    name,
    secret: options.secret,
    async loadAsync(signal) {
      clearTimeout(retryTimer);
      try {
        const { outline, data } = await load(signal);
        retryDelay = FIRST_RETRY;
        provider.files = file.path ? [{ path: file.path, found: !!outline }] : [];
        provider.locate = outline?.locate;
        provider.isSecret = outline?.isSecret;
        return data;
      } catch (error) {
        if (getFileToken && PASSING_FAILURES.includes(errorField(error, "code") as string)) retryLater();
        throw error;
      }
    },
    getReloadToken: getFileToken && (() => combineTokens([getFileToken(), retries.getToken()])),
    dispose() {
      clearTimeout(retryTimer);
      return file.dispose();
    },
  };
  return provider;
}
