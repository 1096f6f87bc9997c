import { once } from "node:events";
import * as http from "node:http";
import * as https from "node:https";
import { text } from "node:stream/consumers";

/** @param {string | Uint8Array} value */
export const base64 = (value) => Buffer.from(value).toString("base64");

/**
 * The range of all keys that start with a prefix which ends in "/".
 * @param {string} prefix
 */
export const rangeOf = (prefix) => ({ key: base64(prefix), range_end: base64(`${prefix.slice(0, -1)}0`) });

/**
 * Talks to one member as an operator would, without the package under test.
 * @param {string} url
 * @param {{ tls?: https.RequestOptions, token?: string, timeout?: number }} [options]
 */
export function adminFor(url, { tls, token, timeout = 20_000 } = {}) {
  /** @type {(path: string, body?: object) => Promise<any>} */
  const call = async (path, body = {}) => {
    const request = (url.startsWith("https:") ? https : http).request(`${url}/v3/${path}`, {
      ...tls,
      method: "POST",
      agent: false,
      headers: token ? { authorization: token } : {},
      signal: AbortSignal.timeout(timeout),
    });
    const [response] = await once(request.end(JSON.stringify(body)), "response");
    const answer = await text(response);
    if (response.statusCode !== 200) throw new Error(`${path}: ${answer}`);
    return JSON.parse(answer);
  };

  return {
    call,
    /**
     * Writes keys in one transaction. `undefined` deletes.
     * @param {Record<string, string | Uint8Array | undefined>} values
     */
    write: (values) =>
      call("kv/txn", {
        success: Object.entries(values).map(([key, value]) =>
          value === undefined
            ? { request_delete_range: { key: base64(key) } }
            : { request_put: { key: base64(key), value: base64(value) } },
        ),
      }),
    /**
     * The keys under a prefix, without it, and their values.
     * @param {string} prefix
     */
    async read(prefix) {
      /** @type {{ kvs?: { key: string, value?: string }[] }} */
      const { kvs = [] } = await call("kv/range", rangeOf(prefix));
      const decode = (encoded = "") => Buffer.from(encoded, "base64").toString();
      return Object.fromEntries(kvs.map(({ key, value }) => [decode(key).slice(prefix.length), decode(value)]));
    },
    /** Drops all history before the present. */
    async compact() {
      const { header } = await call("kv/range", { key: base64("-") });
      await call("kv/compaction", { revision: header.revision, physical: true });
    },
  };
}
