import type { Agent, ClientRequest, IncomingMessage, RequestOptions } from "node:http";
import { errorField } from "@confstack/core";
import { EtcdError, NOT_ETCD, pastSizeLimit } from "./failures.js";
import type { Settings } from "./settings.js";

/** One call of etcd's API. The JSON has bytes in base64 and 64-bit numbers as text, and leaves out zeros and `false`. */
export interface Call {
  readonly path: "auth/authenticate" | "kv/range" | "kv/txn" | "watch";
  readonly body: object;
  readonly signal: AbortSignal;
}

/** What all answers have. */
export interface Message {
  readonly header: { readonly revision?: string };
}

/** The first message of an answer, and for a watch those that follow. */
export interface Answer<Body extends Message> {
  readonly first: Body;
  readonly rest: AsyncIterable<Body>;
}

interface Envelope extends Partial<Message> {
  readonly result?: Envelope;
  readonly error?: { readonly message?: string };
  readonly message?: string;
  readonly code?: number;
  readonly canceled?: boolean;
  readonly cancel_reason?: string;
}

const NEWLINE = 10;
// Base64 adds a third, and each key brings its revisions along.
const WIRE_GROWTH = 2;
const WIRE_ALLOWANCE = 2 ** 20;

function parseMessage(text: string, status: number): Message {
  // The one refusal that the gateway sends as plain text.
  if (text.startsWith("CommonName of client")) throw new EtcdError("CommonName of client certificate refused", status);
  let envelope: Envelope | null = null;
  try {
    envelope = JSON.parse(text);
  } catch {
    // The parser's message would quote the values.
  }
  const reason = typeof envelope?.code === "number" ? envelope.message : envelope?.error?.message;
  if (typeof reason === "string") throw new EtcdError(reason, status);
  const message = envelope?.result ?? envelope;
  // A proxy's own page must not read as "every key was deleted".
  if (status !== 200 || !message?.header) throw new EtcdError(`HTTP ${status}, and ${NOT_ETCD}`, status);
  if (message.canceled) throw new EtcdError(message.cancel_reason || "the watch was cancelled");
  return message as Message;
}

/** A watch has one message a line. Any other answer is one message, and is read to its end to free the connection. */
async function* readMessages(
  response: IncomingMessage,
  { path }: Call,
  settings: Settings,
): AsyncGenerator<Message, void> {
  const status = response.statusCode ?? 0;
  let pieces: Buffer[] = [];
  let size = 0;
  let count = 0;
  const take = () => {
    const text = Buffer.concat(pieces).toString();
    pieces = [];
    size = 0;
    count++;
    return parseMessage(text, status);
  };
  for await (let chunk of response as AsyncIterable<Buffer>) {
    for (let end = chunk.indexOf(NEWLINE); path === "watch" && end >= 0; end = chunk.indexOf(NEWLINE)) {
      pieces.push(chunk.subarray(0, end));
      chunk = chunk.subarray(end + 1);
      yield take();
    }
    pieces.push(chunk);
    size += chunk.length;
    if (size > settings.maxBytes * WIRE_GROWTH + WIRE_ALLOWANCE) throw pastSizeLimit(settings);
  }
  if (size || !count) yield take();
}

/** Connections to the members' JSON gateways. They follow no redirect, and unlike `fetch` never hold the process. */
export function createGateway(settings: Settings) {
  const agents = new Map<string, Agent>();

  function open(member: URL, { path, signal }: Call, token: string | undefined): ClientRequest {
    const { protocol, pathname } = member;
    const { Agent, request } = process.getBuiltinModule(
      protocol === "https:" ? "node:https" : "node:http",
    ) as typeof import("node:http");
    const agent = agents.get(protocol) ?? new Agent({ keepAlive: true });
    agents.set(protocol, agent);
    const url = new URL(member);
    url.pathname = `${pathname.replace(/\/$/, "")}/v3/${path}`;
    const { ca, cert, key, servername } = settings.tls ?? {};
    // A member that has lost its leader then says so, where it would otherwise wait, or keep a silent watch open.
    const headers = { "grpc-metadata-hasleader": "true", ...(token && { authorization: token }) };
    const options = { method: "POST", agent, headers, signal, ca, cert, key, servername };
    return request(url, options as RequestOptions).on("socket", (socket) => socket.unref());
  }

  /** Resolves at the first message, which must come within the timeout. */
  async function send<Body extends Message>(
    member: URL,
    call: Call,
    token: string | undefined,
    timeout: number | undefined,
  ): Promise<Answer<Body>> {
    const request = open(member, call, token);
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise((resolve, reject) => {
        if (timeout) timer = setTimeout(() => reject(new Error(`no answer within ${timeout} ms`)), timeout).unref();
        request.on("error", reject).on("response", (response) => {
          const rest = readMessages(response, call, settings) as AsyncGenerator<Body, void>;
          rest.next().then(({ value }) => resolve({ first: value as Body, rest }), reject);
        });
        request.end(JSON.stringify(call.body));
      });
    } catch (error) {
      request.destroy();
      // A kept connection may have been closed while it was idle. Every call made here is safe to repeat.
      const wasStale = request.reusedSocket && errorField(error, "code") === "ECONNRESET" && !call.signal.aborted;
      if (wasStale) return send(member, call, token, timeout);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  return {
    send,
    close() {
      for (const agent of agents.values()) agent.destroy();
    },
  };
}
