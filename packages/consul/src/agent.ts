import type { RetryAdvice } from "@confstack/remote";
import { type Call, get, type Response } from "./http.js";
import type { Settings } from "./settings.js";

/** A key with its value in base64. */
export interface Entry {
  readonly Key: string;
  readonly Value?: string | null;
}

export interface Listing {
  readonly entries: readonly Entry[];
  /** Whether Consul left out keys that the token may not read. */
  readonly isFiltered: boolean;
  readonly index: bigint;
}

/** An answer that is not a listing. */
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

const RIGHTS = "Check the token, and that it has key:read there.";

function failureOf({ status, headers, body }: Response): AgentError {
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

const isEntry = (entry: Entry | null) => typeof entry?.Key === "string" && typeof (entry.Value ?? "") === "string";

function parseEntries(body: string): Entry[] | undefined {
  try {
    const entries = JSON.parse(body);
    return Array.isArray(entries) && entries.every(isEntry) ? entries : undefined;
  } catch {
    // The parser's message would quote the body.
    return undefined;
  }
}

function toListing(response: Response): Listing {
  const { status, headers, body } = response;
  if (status !== 200 && status !== 404) throw failureOf(response);
  const index = `${headers["x-consul-index"]}`;
  const entries = status === 404 ? [] : parseEntries(body);
  // A proxy's own 404 must not read as "every key was deleted".
  if (!entries || !/^\d{1,20}$/.test(index)) {
    throw new AgentError(`HTTP ${status}, but not from Consul's KV API`, status, { remedy: "Check urls." });
  }
  const isFiltered = headers["x-consul-results-filtered-by-acls"] === "true";
  if (isFiltered && !entries.length) {
    throw new AgentError("ACLs hide every key", status, { retry: false, remedy: RIGHTS });
  }
  return { entries, isFiltered, index: BigInt(index) };
}

/** Asks one agent. With an index above 0, it answers at the next change or when the wait is over. */
export async function list(agent: URL, settings: Settings, index: bigint, call: Call) {
  const { path, recurse, datacenter, stale, wait } = settings;
  const url = new URL(agent);
  url.pathname = `${agent.pathname.replace(/\/$/, "")}/v1/kv/${path.split("/").map(encodeURIComponent).join("/")}`;
  url.search = `${new URLSearchParams({
    ...(recurse && { recurse: "true" }),
    ...(datacenter && { dc: datacenter }),
    ...(stale && { stale: "" }),
    ...(index > 0n && { index: `${index}`, wait: `${wait}ms` }),
  })}`;
  return toListing(await get(url, settings, call));
}
