import type { RequestOptions } from "node:http";
import { ConfigurationError } from "@confstack/core";
import type { Server } from "./checks.js";

/** As much as Vault itself takes in one request. */
const MAX_BYTES = 32 * 2 ** 20;

export interface Message {
  readonly headers: Readonly<Record<string, string>>;
  /** With one, the request is a POST. */
  readonly body: string | undefined;
  readonly signal: AbortSignal;
}

export interface Response {
  readonly status: number;
  readonly location: string | undefined;
  readonly retryAfter: string | undefined;
  readonly text: string;
}

/** One request that follows no redirect. `fetch` would take the token along, and hold the process while it waits. */
export async function send(url: URL, tls: Server["tls"], { headers, body, signal }: Message): Promise<Response> {
  const { request } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  const { ca, cert, key, servername } = tls ?? {};
  const options = { ca, cert, key, servername, headers, signal, method: body ? "POST" : "GET", agent: false };
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const fail = (error: Error) => reject(signal.aborted ? signal.reason : error);
    const call = request(url, options as RequestOptions, (response) => {
      const { location, "retry-after": retryAfter } = response.headers;
      const chunks: Buffer[] = [];
      let size = 0;
      response.on("error", fail).on("data", (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        if (size <= MAX_BYTES) return;
        fail(
          new ConfigurationError("LIMIT_EXCEEDED", `Vault's answer for ${url.pathname} is past the limit of 32 MiB.`),
        );
        call.destroy();
      });
      response.on("end", () => {
        resolve({ status: response.statusCode ?? 0, location, retryAfter, text: Buffer.concat(chunks).toString() });
      });
    });
    call.on("socket", (socket) => socket.unref()).on("error", fail);
    call.end(body);
  });
}

/** Runs work under a signal that also aborts after so many milliseconds. */
export async function within<Result>(
  limit: number,
  parent: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  process.getBuiltinModule("node:events").setMaxListeners(0, controller.signal);
  const cancel = () => controller.abort(parent?.reason);
  const timeOut = () =>
    controller.abort(Object.assign(new Error(`no answer within ${limit} ms`), { code: "ETIMEDOUT" }));
  const timer = setTimeout(timeOut, limit).unref();
  parent?.addEventListener("abort", cancel);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    parent?.removeEventListener("abort", cancel);
  }
}
