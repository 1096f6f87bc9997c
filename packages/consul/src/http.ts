import type { IncomingMessage, RequestOptions } from "node:http";
import { ConfigurationError } from "@confstack/core";
import type { Settings } from "./settings.js";

export interface Response {
  readonly status: number;
  readonly headers: IncomingMessage["headers"];
  readonly body: string;
}

/** What differs from one request to the next. */
export interface Call {
  readonly token: string | undefined;
  readonly signal: AbortSignal;
  readonly timeout?: number;
}

/** One GET, or with a body one PUT, that follows no redirect. It avoids `fetch`, whose pending requests hold the process. */
export async function send(
  url: URL,
  settings: Settings,
  { token, signal, timeout }: Call,
  body?: string,
): Promise<Response> {
  const { name, tls = {}, maxBytes } = settings;
  const { request } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  const { ca, cert, key, servername } = tls;
  const options = {
    ca,
    cert,
    key,
    servername,
    signal,
    method: body === undefined ? "GET" : "PUT",
    agent: false,
    headers: token ? { "X-Consul-Token": token } : {},
  };
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const call = request(url, options as RequestOptions, (response) => {
        const { statusCode: status = 0, headers } = response;
        const chunks: Buffer[] = [];
        let size = 0;
        response
          .on("error", reject)
          .on("end", () => resolve({ status, headers, body: Buffer.concat(chunks).toString() }));
        response.on("data", (chunk: Buffer) => {
          chunks.push(chunk);
          size += chunk.length;
          if (size <= maxBytes) return;
          const message = `${name} is past the size limit of ${maxBytes} bytes. Raise it with the maxBytes option.`;
          fail(new ConfigurationError("LIMIT_EXCEEDED", message));
        });
      });
      const fail = (error: Error) => {
        reject(error);
        call.destroy();
      };
      if (timeout) timer = setTimeout(() => fail(new Error(`no answer within ${timeout} ms`)), timeout).unref();
      call.on("socket", (socket) => socket.unref()).on("error", reject);
      call.end(body);
    });
  } finally {
    clearTimeout(timer);
  }
}
