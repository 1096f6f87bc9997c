import { ConfigurationError } from "@confstack/core";
import type { Call } from "./client.js";
import { hasStatus, isRefusal, isTokenInvalid, VaultError } from "./errors.js";

/** Where the API has a secret. */
export interface Route {
  readonly path: string;
  /** In a KV store of version 2. */
  readonly isVersioned: boolean;
}

/** The places that a path may stand for, the likeliest first. It needs no right beyond reading the secret. */
export async function routesOf(call: Call, token: string, path: string): Promise<Route[]> {
  const plain = [{ path, isVersioned: false }];
  const answer = await call(`sys/internal/ui/mounts/${path}`, token).catch((error) => {
    // The token has no right in that mount, or there is none. Either is a refusal of the path that the user wrote.
    if (hasStatus(error, 403) && !isTokenInvalid(error)) throw new VaultError(403, path, "permission denied");
    if (isTokenInvalid(error) || !isRefusal(error)) throw error;
  });
  const mount = (answer?.data ?? {}) as { path?: string; options?: { version?: string } | null };
  if (mount.options?.version !== "2" || !mount.path) return plain;
  if (!path.startsWith(mount.path)) {
    const remedy = `Write it as ${mount.path}NAME, and give any namespace as the namespace option.`;
    throw new ConfigurationError("INVALID_ARGUMENT", `addVault: ${path} names no secret. ${remedy}`);
  }
  const name = path.slice(mount.path.length);
  // "vault read" takes the path with "data/" in it, which for "vault kv get" is a folder like any other.
  const paths = [`${mount.path}data/${name}`, ...(name.startsWith("data/") ? [path] : [])];
  return paths.map((full) => ({ path: full, isVersioned: true }));
}
