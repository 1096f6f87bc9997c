// What needs no emulator: the real SDK gets canned answers.
import { SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { awsError, useClient, useProxy } from "@confstack/cloud/aws-testing";
import { everythingIn, failureOf, QUICK } from "@confstack/testing/store-suite";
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
  [awsError("ThrottlingException"), "STORE_UNAVAILABLE", "throttling"],
])("%j is %s", async (answer, code, reason) => {
  const { error } = await failureWith(answer);
  expect(error).toMatchObject({ code, message: expect.stringContaining(reason) });
});
