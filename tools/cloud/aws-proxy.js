import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { listen } from "./processes.js";

/**
 * @typedef {{ action: string, input: any }} Call
 * @typedef {{ status?: number, headers?: Record<string, string>, body: any }} Answer A body that is not text is sent as JSON.
 * @typedef {(call: Call, forward: () => Promise<Answer>) => Promise<Answer | "reset" | "hang" | undefined> | Answer | "reset" | "hang" | undefined} Fault
 */

/**
 * The settings of an SDK client that talks only to this endpoint. All that the SDK would otherwise look for in
 * variables, files or an instance's metadata is given.
 * @param {string} endpoint
 */
export function clientSettings(endpoint) {
  if (new URL(endpoint).hostname !== "127.0.0.1") throw new Error("Tests reach AWS emulators on 127.0.0.1 only");
  return {
    endpoint,
    region: "eu-west-1",
    credentials: { accessKeyId: "testing", secretAccessKey: "canary-secret-key", sessionToken: "canary-session-token" },
    defaultsMode: "legacy",
    retryMode: "standard",
    maxAttempts: 1,
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
  };
}

/**
 * An error as AWS's JSON protocol sends it.
 * @param {string} type
 * @returns {Answer}
 */
export const awsError = (type, message = type, status = 400) => ({ status, body: { __type: type, message } });

/**
 * Passes calls on to the emulator, notes them, and lets a fault answer in its place.
 * @param {string} upstream
 */
export async function startAwsProxy(upstream) {
  /** @type {Fault | undefined} */
  let fault;
  /** @type {Call[]} */
  const calls = [];
  let hanging = 0;

  const server = createServer(async (request, response) => {
    try {
      const body = await text(request);
      const { authorization = "", "content-type": type = "", "x-amz-target": target } = request.headers;
      const call = { action: `${target}`.split(".")[1], input: JSON.parse(body) };
      calls.push(call);
      const forward = async () => {
        const headers = { authorization, "content-type": type, "x-amz-target": `${target}` };
        const answer = await fetch(upstream, { method: "POST", headers, body: JSON.stringify(call.input) });
        return { status: answer.status, body: await answer.json() };
      };
      /** @type {Answer | "reset" | "hang"} */
      const answer = (await fault?.(call, forward)) ?? (await forward());
      if (answer === "reset") return void request.socket.destroy();
      if (answer === "hang") {
        hanging++;
        return void response.on("close", () => hanging--);
      }
      response.writeHead(answer.status ?? 200, { "content-type": type, ...answer.headers });
      response.end(typeof answer.body === "string" ? answer.body : JSON.stringify(answer.body));
    } catch (error) {
      response.writeHead(502).end(`${error}`);
    }
  });

  return {
    url: `http://127.0.0.1:${await listen(server)}`,
    calls,
    /** @param {Fault | "reset" | "hang"} [next] */
    setFault(next) {
      fault = typeof next === "string" ? () => next : next;
    },
    isHanging: () => hanging > 0,
    dispose() {
      server.close();
      server.closeAllConnections();
    },
  };
}
