// What needs no emulator: the real SDK gets canned answers.
import { SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { awsError, useClient, useProxy } from "@confstack/cloud/aws-testing";
import { eventually, everythingIn, failureOf, QUICK, valuesOf } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { open } from "./helpers.js";

const ARN = "arn:aws:secretsmanager:eu-west-1:123456789012:secret:shop-AbCdEf";

async function failureWith(answer, options = {}) {
  const proxy = await useProxy();
  proxy.setFault(() => answer);
  const client = useClient(SecretsManagerClient, proxy.url);
  const error = await failureOf(open({ ...QUICK, client, secrets: ["shop"], ...options }));
  expect(everythingIn(error)).not.toContain("canary");
  return { error, calls: proxy.calls.length };
}

test.each([
  { client: undefined },
  { secrets: [] },
  { secrets: "shop" },
  { secrets: [undefined] },
  { secrets: ['{"password": "canary"}'] },
  { secrets: [{ key: "a" }] },
  { secrets: [{ id: "shop", key: "" }] },
  { secrets: [{ id: "shop", json: "false" }] },
])("%j is refused before any request", async (options) => {
  expect(await failureWith("reset", options)).toMatchObject({ error: { code: "INVALID_ARGUMENT" }, calls: 0 });
});

test.each([
  [{ body: { SecretValues: [], Errors: [] } }, "STORE_UNAVAILABLE", 'neither a value nor an error for "shop"'],
  [{ body: { SecretValues: [{ Name: "shop", ARN }] } }, "STORE_UNAVAILABLE", "neither a value nor an error"],
  [
    { body: { Errors: [{ SecretId: ARN, ErrorCode: "DecryptionFailure" }] } },
    "STORE_REFUSED",
    'DecryptionFailure for "shop"',
  ],
  [
    { body: { Errors: [{ SecretId: "shop", ErrorCode: "InternalServiceError" }] } },
    "STORE_UNAVAILABLE",
    'InternalServiceError for "shop"',
  ],
  [{ body: '{"SecretValues":[{"SecretString":canary' }, "STORE_UNAVAILABLE", "Unreadable"],
  [awsError("AccessDeniedException"), "STORE_REFUSED", "secretsmanager:GetSecretValue"],
  [awsError("UnrecognizedClientException", "canary", 403), "STORE_REFUSED", "credentials"],
  [awsError("InvalidSignatureException", "The request signature is not canary"), "STORE_REFUSED", "credentials"],
  [awsError("InvalidSignatureException", "Signature not yet current: canary"), "STORE_UNAVAILABLE", "clock"],
  [awsError("ThrottlingException"), "STORE_UNAVAILABLE", "throttling"],
])("%j is %s", async (answer, code, reason) => {
  const { error } = await failureWith(answer);
  expect(error).toMatchObject({ code, message: expect.stringContaining(reason) });
});

test.each([
  ["twins inside a list", { a: '{"list": [{"x": 1, "X": 2}]}', b: '{"b": 2}' }, { a: "1", b: "2" }],
  ["a list beside one of its items", { a: '{"list": [1], "list:0": 2}', b: '{"b": 2}' }, { a: "1", b: "2" }],
  ["a key that moves, beside a broken secret", { a: '{"a": 1, "b": 3}', b: "{}", c: '{"' }, { a: "1", b: "3" }],
  ["keys that change places", { a: '{"b": 2}', b: '{"a": 3}' }, { a: "3", b: "2" }],
  ["a key of another secret", { a: '{"b": 9}', c: '{"c": 2}' }, { a: "1", b: "1", c: "2" }],
])("rotation goes on with %s", async (_, next, expected) => {
  let texts = { a: '{"a": 1}', b: '{"b": 1}', c: "{}" };
  const proxy = await useProxy();
  const entryOf = (Name) => ({ Name, SecretString: texts[Name] });
  proxy.setFault(({ input }) => ({ body: { SecretValues: input.SecretIdList?.map(entryOf) } }));
  const client = useClient(SecretsManagerClient, proxy.url);
  const config = await open({ client, secrets: Object.keys(texts), pollInterval: 10 });
  config.onError(() => {});
  texts = { ...texts, ...next };
  await eventually(() => expect(valuesOf(config)).toEqual(expected));
});

test.each(["Signature expired: 20270101T000000Z is now earlier than", "Unforeseen words"])(
  "a start with a wrong clock is retried, once the SDK has corrected it: %s",
  async (message) => {
    const proxy = await useProxy();
    const headers = { date: new Date(Date.now() + 3_600_000).toUTCString() };
    const skewed = { ...awsError("InvalidSignatureException", message), headers };
    proxy.setFault(() =>
      proxy.calls.length === 1 ? skewed : { headers, body: { SecretValues: [{ Name: "shop", SecretString: "1" }] } },
    );
    const config = await open({ ...QUICK, client: useClient(SecretsManagerClient, proxy.url), secrets: ["shop"] });
    expect([config.get("shop"), proxy.calls.length]).toEqual(["1", 2]);
  },
);
