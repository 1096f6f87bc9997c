import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { listen } from "./processes.js";

/**
 * @typedef {{ action: string, input: any }} Call
 * @typedef {{ status?: number, headers?: Record<string, string>, body: any }} Answer A body that is not text is sent as JSON.
 * @typedef {(call: Call, forward: () => Promise<Answer>) => Promise<Answer | "reset" | "hang" | undefined> | Answer | "reset" | "hang" | undefined} Fault
 */

/**
 * Passes calls on to the emulator, notes them, and lets a fault answer in its place.
 * @param {string} [upstream] Without one, a fault must answer every call.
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
        if (!upstream) throw new Error("There is no emulator to ask");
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
