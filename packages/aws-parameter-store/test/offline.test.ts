// What needs no emulator: the real SDK gets canned answers.
import { SSMClient } from "@aws-sdk/client-ssm";
import { awsError, useClient, useProxy } from "@confstack/cloud/aws-testing";
import { everythingIn, failureOf, QUICK, valuesOf } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { open } from "./helpers.js";

async function answering(answer) {
  const proxy = await useProxy();
  proxy.setFault(() => answer);
  return { proxy, options: { ...QUICK, client: useClient(SSMClient, proxy.url), path: "/shop" } };
}

const listing = (...names) => ({ body: { Parameters: names.map((Name) => ({ Name, Type: "String", Value: "1" })) } });

test.each([
  { client: undefined },
  { client: {} },
  { path: "shop" },
  { path: "" },
  { path: "/a//b" },
  { path: "/a/*" },
  { path: undefined },
])("%j is refused before any request", async (wrong) => {
  const { options, proxy } = await answering(listing());
  expect((await failureOf(open({ ...options, ...wrong }))).code).toBe("INVALID_ARGUMENT");
  expect(proxy.calls).toEqual([]);
});

test("the root path takes names with and without a slash, and another path only its own", async () => {
  const { options } = await answering(listing("/shop/a", "/shop2/b", "bare"));
  expect(valuesOf(await open({ ...options, path: "/" }))).toEqual({ "shop:a": "1", "shop2:b": "1", bare: "1" });
  expect(valuesOf(await open(options))).toEqual({ a: "1" });
});

test.each([
  [
    awsError("AccessDeniedException", "role/shop may not"),
    "STORE_REFUSED",
    /role\/shop may not.*ssm:GetParametersByPath/,
  ],
  [awsError("InvalidKeyId"), "STORE_REFUSED", /kms:Decrypt/],
  [awsError("ExpiredTokenException"), "STORE_REFUSED", /credentials/],
  [awsError("InvalidSignatureException", "x-amz-security-token:canary-session-token"), "STORE_REFUSED", /clock/],
  [awsError("ThrottlingException"), "STORE_UNAVAILABLE", /throttling/],
  [awsError("InternalServerError", "", 500), "STORE_UNAVAILABLE", /HTTP 500 InternalServerError/],
  [{ status: 503, body: "<html>canary</html>" }, "STORE_UNAVAILABLE", /HTTP 503/],
  [{ body: '{"Parameters":[{"Value":canary' }, "STORE_UNAVAILABLE", /Unreadable/],
  [{ body: "" }, "STORE_UNAVAILABLE", /not from Parameter Store/],
  [{ body: {} }, "STORE_UNAVAILABLE", /not from Parameter Store/],
  [{ body: { Parameters: [{ Name: "/shop/a" }] } }, "STORE_UNAVAILABLE", /no name or value/],
  [{ body: { Parameters: [], NextToken: "again" } }, "STORE_UNAVAILABLE", /do not come to an end/],
])("%j is %s", async (answer, code, reason) => {
  const { options, proxy } = await answering(answer);
  const error = await failureOf(open(options));
  expect(error).toMatchObject({ code, message: expect.stringMatching(reason) });
  expect(everythingIn(error)).not.toContain("canary");
  expect(proxy.calls.length > 1).toBe(code === "STORE_UNAVAILABLE");
});

test.each(["Signature expired: 20270101T000000Z is now earlier than", "Unforeseen words"])(
  "a start with a wrong clock is retried, once the SDK has corrected it: %s",
  async (message) => {
    const proxy = await useProxy();
    const headers = { date: new Date(Date.now() + 3_600_000).toUTCString() };
    const skewed = { ...awsError("InvalidSignatureException", message), headers };
    proxy.setFault(() =>
      proxy.calls.length === 1
        ? skewed
        : { headers, body: { Parameters: [{ Name: "/shop/a", Type: "String", Value: "1" }] } },
    );
    const config = await open({ ...QUICK, client: useClient(SSMClient, proxy.url), path: "/shop" });
    expect([config.get("a"), proxy.calls.length]).toEqual(["1", 2]);
  },
);
