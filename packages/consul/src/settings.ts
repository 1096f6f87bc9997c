import { ConfigurationError } from "@confstack/core";
import type { ConsulOptions } from "./options.js";

export type Settings = ReturnType<typeof resolveSettings>;

function refuse(problem: string): never {
  throw new ConfigurationError("INVALID_ARGUMENT", `addConsul: ${problem}`);
}

function parseUrl(address: string | URL, position: number): URL {
  const url = URL.canParse(`${address}`) ? new URL(address) : undefined;
  // An "@" in the path is the end of a password that was cut in two.
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash && !url.pathname.includes("@")) return url;
  refuse(`urls[${position}] must be an http:// or https:// URL with no query. Percent-encode any password in it.`);
}

function parsePath(option: string, text: string): string {
  if (typeof text !== "string") refuse(`${option} must be text.`);
  const path = text.replace(/^\/|\/$/g, "");
  if (path === "" && option === "prefix") return path;
  // URL parsers and Consul's router rewrite these, which would read some other path.
  if (path.split("/").some((segment) => /^\.{0,2}$/.test(segment))) refuse(`${option} has an empty, "." or ".." part.`);
  return option === "prefix" ? `${path}/` : path;
}

function checkRange(option: string, value: number, most: number): number {
  return typeof value === "number" && value >= 1 && value <= most
    ? value
    : refuse(`${option} must be a number from 1 to ${most}.`);
}

/** Checks the options, and fills in their defaults. */
export function resolveSettings(options: ConsulOptions) {
  const { prefix, key, datacenter, json, parse, tls, reloadOnChange = false, stale = false } = options;
  const urls = [options.urls ?? []].flat().map(parseUrl);
  if (!urls.length) refuse("urls needs the address of at least one agent.");
  if ((prefix === undefined) === (key === undefined))
    refuse('give either prefix or key. The prefix "" reads the whole store.');
  if (typeof reloadOnChange !== "boolean") refuse("reloadOnChange must be true or false.");
  if (!["boolean", "function", "undefined"].includes(typeof json)) refuse("json must be true, false or a function.");
  if (typeof stale !== "boolean") refuse("stale must be true or false.");
  if (parse !== undefined && (typeof parse !== "function" || key === undefined))
    refuse("parse must be a function, and needs key.");
  const path = key === undefined ? parsePath("prefix", prefix as string) : parsePath("key", key);
  return {
    name: `Consul ${path || "/"}${datacenter ? ` in ${datacenter}` : ""}`,
    urls,
    path,
    /** The empty key that Consul's UI makes for a folder. The whole store has none, so one is made up. */
    folderKey: path || ".confstack/",
    recurse: key === undefined,
    stale,
    datacenter,
    json,
    parse,
    tls,
    reloadOnChange,
    timeout: options.timeout ?? 10_000,
    // With Consul's jitter, just under the minute after which many proxies drop a quiet connection.
    wait: Math.ceil(checkRange("wait", options.wait ?? 50_000, 600_000)),
    minInterval: checkRange("minInterval", options.minInterval ?? 1000, 3_600_000),
    maxBytes: checkRange("maxBytes", options.maxBytes ?? 32 * 2 ** 20, 500 * 2 ** 20),
  };
}
