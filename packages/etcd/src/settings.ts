import { ConfigurationError } from "@confstack/core";
import type { EtcdOptions } from "./options.js";

export type Settings = ReturnType<typeof resolveSettings>;

export const toBase64 = (text: string): string => Buffer.from(text).toString("base64");

const refusal = (problem: string) => new ConfigurationError("INVALID_ARGUMENT", `addEtcd: ${problem}`);

function parseUrl(address: string | URL, position: number): URL {
  const url = URL.canParse(`${address}`) ? new URL(address) : undefined;
  if (url?.href.includes("@")) throw refusal(`urls[${position}] holds a login. Use the username and password options.`);
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash) return url;
  throw refusal(`urls[${position}] must be one http:// or https:// URL with no query.`);
}

/** etcd has no folders: a prefix is the range of keys from `shop/` up to `shop0`, as "0" follows "/". */
function resolveSelection({ prefix, key }: EtcdOptions) {
  if (typeof key === "string" && key && prefix === undefined) {
    return { path: key, isDocument: true, range: { key: toBase64(key), range_end: toBase64(`${key}\0`) } };
  }
  if (typeof prefix !== "string" || key !== undefined) {
    throw refusal('give either prefix or key, as text. The prefix "" reads the whole store.');
  }
  const folder = prefix.replace(/\/$/, "");
  const [path, start, end] = prefix ? [`${folder}/`, `${folder}/`, `${folder}0`] : ["", "\0", "\0"];
  return { path, isDocument: false, range: { key: toBase64(start), range_end: toBase64(end) } };
}

/** Checks the options, and fills in their defaults. */
export function resolveSettings(options: EtcdOptions) {
  const { username, password, json, tls, reloadOnChange = false, heartbeat = 5000, maxBytes = 32 * 2 ** 20 } = options;
  const urls = [options.urls ?? []].flat().map(parseUrl);
  if (!urls.length) throw refusal("urls needs the address of at least one member.");
  if (tls && urls.some(({ protocol }) => protocol === "http:")) throw refusal("with tls, all urls must be https://.");
  const selection = resolveSelection(options);
  const hasLogin = username !== undefined || password !== undefined;
  if (hasLogin && !(username && typeof username === "string" && typeof password === "string")) {
    throw refusal("give both username and password as text, or neither.");
  }
  if (typeof reloadOnChange !== "boolean") throw refusal("reloadOnChange must be true or false.");
  if (json !== undefined && typeof json !== "boolean" && typeof json !== "function") {
    throw refusal("json must be true, false or a function.");
  }
  for (const [option, value, most] of [
    ["heartbeat", heartbeat, 3_600_000],
    ["maxBytes", maxBytes, 200 * 2 ** 20],
  ] as const) {
    const isInRange = typeof value === "number" && value >= 1 && value <= most;
    if (!isInRange) throw refusal(`${option} must be a number from 1 to ${most}.`);
  }
  return {
    ...selection,
    name: `etcd ${selection.path}`.trim(),
    urls,
    login: hasLogin ? { name: username, password } : undefined,
    json,
    tls,
    reloadOnChange,
    heartbeat,
    maxBytes,
    timeout: options.timeout ?? 10_000,
  };
}
