import { ConfigurationError, quote } from "@confstack/core";
import type { VaultOptions, VaultSecret } from "./options.js";

export function refuse(problem: string): never {
  throw new ConfigurationError("INVALID_ARGUMENT", `addVault: ${problem}`);
}

export function checkText(option: string, text: unknown): string {
  return typeof text === "string" && text.trim() ? text.trim() : refuse(`${option} must be text, and not empty.`);
}

export function checkHeader(option: string, text: unknown): string {
  const checked = checkText(option, text);
  return /[^!-~]/.test(checked) ? refuse(`${option} must be printable ASCII text.`) : checked;
}

export function checkPath(option: string, text: unknown): string {
  const path = checkText(option, text).replace(/^\/|\/$/g, "");
  // URL parsers and Vault's router rewrite these, which would read some other path.
  const isOdd = path.split("/").some((segment) => /^\.{0,2}$/.test(segment));
  return isOdd ? refuse(`${option} ${quote(path)} has an empty, "." or ".." part.`) : path;
}

function checkUrl(address: string | URL): URL {
  const url = URL.canParse(`${address}`) ? new URL(address) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !/[?#@]/.test(url.href)) return url;
  refuse("url must be an http:// or https:// URL, with no query and no password.");
}

function checkSecret(secret: string | VaultSecret, index: number): VaultSecret {
  const { path, key } = typeof secret === "object" && secret !== null ? secret : { path: secret, key: undefined };
  return {
    path: checkPath(`secrets[${index}]`, path),
    key: key === undefined ? undefined : checkText(`secrets[${index}].key`, key),
  };
}

/** Where requests go, and what they all carry. */
export interface Server extends Pick<VaultOptions, "namespace" | "tls"> {
  readonly urls: readonly URL[];
}

export function checkOptions(options: VaultOptions): { server: Server; secrets: VaultSecret[] } {
  const { url = process.env.VAULT_ADDR || [], secrets, namespace, tls } = options;
  const urls = [url].flat().map(checkUrl);
  if (!urls.length) refuse("give url, or set VAULT_ADDR.");
  if (tls && urls.some(({ protocol }) => protocol !== "https:")) refuse("tls needs every url to be https://.");
  if ([tls?.ca].flat().some((ca) => typeof ca === "string" && !ca.includes("-----BEGIN"))) {
    refuse("tls.ca must be a certificate's PEM text. To use a file, read it first.");
  }
  if (!Array.isArray(secrets) || !secrets.length) refuse('secrets must be a list of paths, such as ["secret/shop"].');
  return {
    server: { urls, tls, namespace: namespace ? checkHeader("namespace", namespace) : undefined },
    secrets: secrets.map(checkSecret),
  };
}
