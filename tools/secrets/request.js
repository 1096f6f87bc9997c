import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";

/**
 * Resolves with a JSON answer, and rejects for any status but success. `fetch` cannot be given a CA.
 * @param {string} url
 * @param {import("node:https").RequestOptions} options
 * @param {unknown} [body] Sent as it is if it is text.
 */
export async function requestJson(url, options, body) {
  const request = (url.startsWith("https:") ? https : http).request(url, { ...options, agent: false });
  const [response] = await once(request.end(typeof body === "string" ? body : JSON.stringify(body)), "response");
  const answer = await text(response);
  if (response.statusCode >= 300) throw new Error(`HTTP ${response.statusCode} for ${url}: ${answer}`);
  return answer ? JSON.parse(answer) : undefined;
}
