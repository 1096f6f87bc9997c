import type { RetryAdvice } from "@confstack/remote";
import { type Call, type Response, send } from "./http.js";
import type { Settings } from "./settings.js";

/** A key with its value in base64. The two numbers are text, since they may be past 2^53. */
export interface Entry {
  readonly Key: string;
  readonly Value?: string | null;
  readonly Flags?: string;
  readonly ModifyIndex?: string;
}

export interface Listing {
  readonly entries: readonly Entry[];
  /** Whether Consul left out keys that the token may not read. */
  readonly isFiltered: boolean;
  /** False if a server without a leader answered, as it may for `stale`. */
  readonly hasLeader: boolean;
  readonly index: bigint;
}

/** How to list the keys. */
export interface Query {
  /** Above 0, the answer comes at the next change or when the wait is over. */
  readonly index?: bigint;
  /** Has the leader confirm that it still leads, whatever `stale` says. */
  readonly consistent?: boolean;
}

/** An answer that is not what was asked for. */
export class AgentError extends Error {
  override name = "ConsulError";
  readonly statusCode: number;
  readonly advice: RetryAdvice;

  constructor(message: string, statusCode: number, advice: RetryAdvice) {
    super(message);
    this.statusCode = statusCode;
    this.advice = advice;
  }
}

export const RIGHTS = "Check the token, and that it has key:read there, or key:write to save.";

export function failureOf({ status, headers, body }: Response): AgentError {
  if (status >= 300 && status < 400) {
    const remedy = "Redirects are not followed, so that the token goes nowhere else. Put the final address in urls.";
    return new AgentError(`HTTP ${status}`, status, { retry: false, remedy });
  }
  // Consul's own reasons are one short line. Cutting a longer body could leave half a token that is not recognised.
  const reason = body.length <= 200 && body.trim() ? ` ${body.trim()}` : "";
  const asked = headers["retry-after"] ?? "";
  return new AgentError(`HTTP ${status}${reason}`, status, {
    retry: status >= 500 || status === 429 || status === 408,
    retryAfter: /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now() || undefined,
    remedy: status === 401 || status === 403 ? RIGHTS : undefined,
  });
}

export const notFromConsul = ({ status }: Response) =>
  new AgentError(`HTTP ${status}, but not from Consul's KV API`, status, { remedy: "Check urls." });

/** The JSON of an answer, or `undefined` if it is none. */
export function parseBody({ body }: Response): unknown {
  try {
    return JSON.parse(body.replace(/("(?:Flags|ModifyIndex)":\s*)(\d+)/g, '$1"$2"'));
  } catch {
    // The parser's message would quote the body.
    return undefined;
  }
}

const isEntry = (entry: Entry | null) => typeof entry?.Key === "string" && typeof (entry.Value ?? "") === "string";

function toListing(response: Response): Listing {
  const { status, headers } = response;
  if (status !== 200 && status !== 404) throw failureOf(response);
  const index = `${headers["x-consul-index"]}`;
  const entries = status === 404 ? [] : parseBody(response);
  // A proxy's own 404 must not read as "every key was deleted".
  if (!Array.isArray(entries) || !entries.every(isEntry) || !/^\d{1,20}$/.test(index)) throw notFromConsul(response);
  return {
    entries,
    isFiltered: headers["x-consul-results-filtered-by-acls"] === "true",
    hasLeader: headers["x-consul-knownleader"] !== "false",
    index: BigInt(index),
  };
}

export function urlOf(agent: URL, { datacenter }: Settings, path: string, query: Record<string, string> = {}): URL {
  const url = new URL(agent);
  url.pathname = `${agent.pathname.replace(/\/$/, "")}/v1/${path.split("/").map(encodeURIComponent).join("/")}`;
  url.search = `${new URLSearchParams({ ...query, ...(datacenter && { dc: datacenter }) })}`;
  return url;
}

export async function list(agent: URL, settings: Settings, { index = 0n, consistent }: Query, call: Call) {
  const { path, recurse, stale, wait } = settings;
  const query = {
    ...(recurse && { recurse: "true" }),
    ...(consistent ? { consistent: "" } : stale && { stale: "" }),
    ...(index > 0n && { index: `${index}`, wait: `${wait}ms` }),
  };
  return toListing(await send(urlOf(agent, settings, `kv/${path}`, query), settings, call));
}

/** Whether ACLs keep the token from one key. Unlike a listing, a request for one key says so on every version. */
export async function isForbidden(agent: URL, settings: Settings, key: string, call: Call): Promise<boolean> {
  const response = await send(urlOf(agent, settings, `kv/${key}`, settings.stale ? { stale: "" } : {}), settings, call);
  if (response.status >= 500 || response.status === 429) throw failureOf(response);
  return response.status === 403;
}
