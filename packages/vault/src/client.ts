import type { Server } from "./checks.js";
import { isRefusal, VaultError } from "./errors.js";
import { type Response, send } from "./http.js";

const MAX_REDIRECTS = 3;
const LONGEST_REASON = 300;

/** Vault's answer, in the parts that we use. Durations are in seconds. */
export interface Answer {
  readonly data?: Readonly<Record<string, unknown>> | null;
  readonly lease_id?: string;
  readonly lease_duration?: number;
  readonly renewable?: boolean;
  readonly auth?: Pick<Answer, "lease_duration" | "renewable"> & { client_token?: string; token_type?: string };
  readonly errors?: unknown;
  /** The answer as it came, in which numbers have all their digits. */
  readonly text: string;
  /** When the request was sent, by `performance.now()`. Durations count from here, so that they err on the short side. */
  readonly askedAt: number;
}

/** Calls a path below /v1/, with POST if there is a body. */
export type Call = (path: string, token?: string, body?: object) => Promise<Answer>;

function parse({ status, text }: Response): Partial<Answer> | undefined {
  try {
    return status === 204 ? {} : JSON.parse(text);
  } catch {
    // The parser's message would quote the text.
    return undefined;
  }
}

function toAnswer(response: Response, path: string, askedAt: number): Answer {
  const { status, text, retryAfter } = response;
  const body = parse(response);
  if (status < 300) {
    if (typeof body === "object" && body !== null) return { ...body, text, askedAt };
    throw new VaultError(status, path, "the answer is not JSON", { remedy: "Check that url is Vault's address." });
  }
  const errors = Array.isArray(body?.errors) ? body.errors.join("; ") : "";
  const reason = errors.replace(/^\d+ errors? occurred:\s*\* /, "").replace(/\s*\n\s*\* /g, "; ");
  const advice = { retryAfter: Number(retryAfter) * 1000 || undefined };
  throw new VaultError(status, path, reason.trim().slice(0, LONGEST_REASON), advice);
}

/** Returns a function that gives the calls of one read. They go to one node until it fails, and then to the next. */
export function createClient({ urls, namespace, tls }: Server): (signal: AbortSignal) => Call {
  let current = 0;

  function nodeNamedBy({ status, location = "" }: Response, from: URL, path: string): number {
    const origin = URL.canParse(location, from.href) ? new URL(location, from).origin : "nowhere";
    const node = urls.findIndex((url) => url.origin === origin);
    if (node >= 0) return node;
    const remedy = "The token goes only to the addresses in url. Add this one there if you trust it.";
    throw new VaultError(status, path, `a redirect to ${origin}`, { remedy });
  }

  return (signal) => async (path, token, body) => {
    const headers = {
      "X-Vault-Request": "true",
      ...(token && { "X-Vault-Token": token }),
      ...(namespace && { "X-Vault-Namespace": namespace }),
    };
    const message = { headers, signal, body: body && JSON.stringify(body) };
    const encoded = path.split("/").map(encodeURIComponent).join("/");
    // A call that comes too late says nothing about the node.
    signal.throwIfAborted();
    const askedAt = performance.now();
    let node = current;
    try {
      for (let redirects = 0; ; redirects++) {
        const url = new URL(`${urls[node]?.href.replace(/\/$/, "")}/v1/${encoded}`);
        const response = await send(url, tls, message);
        const isRedirect = response.status >= 300 && response.status < 400;
        if (!isRedirect || redirects === MAX_REDIRECTS) return toAnswer(response, path, askedAt);
        current = node = nodeNamedBy(response, url, path);
      }
    } catch (error) {
      if (!isRefusal(error) && node === current) current = (current + 1) % urls.length;
      throw error;
    }
  };
}
