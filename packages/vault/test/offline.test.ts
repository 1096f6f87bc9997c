import { inspect } from "node:util";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { failureOf, open, serve } from "./helpers.js";

const GOOD = { auth: { token: "canary" }, secrets: ["kv/shop"] };
const answerAll = (_, response) => response.end(JSON.stringify({ data: { name: "shop" } }));

beforeEach(() => {
  for (const name of ["VAULT_ADDR", "VAULT_TOKEN"]) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

test.each([
  [{ url: undefined }, "VAULT_ADDR"],
  [{ url: "127.0.0.1:1" }, "url must be"],
  [{ url: "http://me:canary@127.0.0.1:1" }, "no password"],
  [{ auth: undefined }, "VAULT_TOKEN"],
  [{ auth: {} }, "exactly one"],
  [{ auth: { approle: { secretId: "canary" } } }, "exactly one"],
  [{ auth: { token: "canary", tokenFile: "a" } }, "exactly one"],
  [{ auth: { token: undefined } }, "auth.token"],
  [{ auth: { token: "canary\nX: y" } }, "printable"],
  [{ auth: { appRole: { roleId: "a", secretId: undefined } } }, "auth.appRole.secretId"],
  [{ auth: { jwt: { token: "canary" } } }, "auth.jwt.role"],
  [{ auth: { kubernetes: { role: "a", tokenFile: "a", mount: "../x" } } }, "auth.kubernetes.mount"],
  [{ secrets: [] }, "secrets must be a list"],
  [{ secrets: "kv/shop" }, "secrets must be a list"],
  [{ secrets: ["kv/a", "kv//b"] }, "secrets[1]"],
  [{ secrets: ["kv/../sys/seal"] }, "secrets[0]"],
  [{ secrets: [{ path: "kv/a", key: "" }] }, "secrets[0].key"],
  [{ tls: { ca: "-----BEGIN" } }, "https://"],
  [{ url: "https://127.0.0.1:1", tls: { ca: "ca.pem" } }, "PEM"],
  [{ timeout: "1s" }, "timeout"],
])("%j is refused before anything is sent", async (options, words) => {
  const { url, requests } = await serve(answerAll);
  const error = await failureOf({ ...GOOD, url, ...options });
  expect(error).toMatchObject({ code: "INVALID_ARGUMENT", message: expect.stringContaining(words) });
  expect([inspect(error).includes("canary"), requests.length]).toEqual([false, 0]);
});

test("the address and the token come from the usual variables", async () => {
  const { url, requests } = await serve(answerAll);
  vi.stubEnv("VAULT_ADDR", `${url}/behind/`);
  vi.stubEnv("VAULT_TOKEN", "canary\n");
  expect((await open({ secrets: ["kv/shop"] })).config.get("name")).toBe("shop");
  expect(requests.at(-1)).toMatchObject({ url: "/behind/v1/kv/shop", headers: { "x-vault-token": "canary" } });
});

test("the namespace goes with the login, the reads and the revocation", async () => {
  const answer = { auth: { client_token: "made" }, data: { name: "shop" } };
  const { url, requests } = await serve((_, response) => response.end(JSON.stringify(answer)));
  const { config } = await open({ ...GOOD, url, namespace: "team/a", auth: { appRole: { roleId: "a" } } });
  await config.dispose();
  expect(requests.map(({ url, headers }) => `${headers["x-vault-namespace"]} ${url}`)).toEqual([
    "team/a /v1/auth/approle/login",
    "team/a /v1/sys/internal/ui/mounts/kv/shop",
    "team/a /v1/kv/shop",
    "team/a /v1/auth/token/revoke-self",
  ]);
});

test.each([{ token: "canary" }, { jwt: { role: "a", token: "canary" } }])(
  "%j follows no redirect to an address that was not named",
  async (auth) => {
    const other = await serve(answerAll);
    const { url } = await serve((request, response) =>
      response.writeHead(307, { location: other.url + request.url }).end(),
    );
    const error = await failureOf({ ...GOOD, url, auth });
    expect(error).toMatchObject({
      code: "STORE_UNAVAILABLE",
      message: expect.stringContaining(`redirect to ${other.url}`),
    });
    expect(other.requests).toEqual([]);
  },
);

test("a redirect to a named node is followed, and that node is kept", async () => {
  const active = await serve(answerAll);
  const standby = await serve((request, response) =>
    response.writeHead(307, { location: active.url + request.url }).end(),
  );
  const { config } = await open({ ...GOOD, url: [standby.url, active.url], retries: 0 });
  expect([config.get("name"), standby.requests.length]).toEqual(["shop", 1]);
});

test.each([
  ["a loop of redirects", 307, "", "HTTP 307"],
  ["a page that is not JSON", 200, "<p>canary2", "not JSON"],
  ["a proxy's error page", 502, "<p>canary2", "HTTP 502"],
  ["a rate limit", 429, '{"errors":["rate limit quota exceeded"]}', "rate limit"],
  ["an error that quotes the token", 500, '{"errors":["no canary\\u001b[2J"]}', "no ***\\u001b"],
])("%s is an outage", async (_, status, body, words) => {
  const { url } = await serve((request, response) => response.writeHead(status, { location: request.url }).end(body));
  const error = await failureOf({ ...GOOD, url });
  expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", message: expect.stringContaining(words) });
  expect(inspect(error)).not.toContain("canary");
});

test.each([
  ["is sealed", (_, response) => response.writeHead(503).end()],
  ["hangs", () => {}],
])("when a node %s, the next is asked and kept", async (_, answer) => {
  const [down, up] = [await serve(answer), await serve(answerAll)];
  const { config } = await open({ ...GOOD, url: [down.url, up.url], timeout: 2000, retries: 3 });
  await config.reloadAsync();
  expect([config.get("name"), down.requests.length]).toEqual(["shop", 1]);
});
