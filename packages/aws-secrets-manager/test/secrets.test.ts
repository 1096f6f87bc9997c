import {
  DeleteSecretCommand,
  RestoreSecretCommand,
  UpdateSecretVersionStageCommand,
} from "@aws-sdk/client-secrets-manager";
import { awsError, MOTO } from "@confstack/cloud/aws-testing";
import { valueBecomes } from "@confstack/testing";
import { eventually, everythingIn, failureOf, QUICK, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test } from "vitest";
import { open, useSecrets } from "./helpers.js";

const BATCH = "BatchGetSecretValue";

/** A fault that turns one secret of a successful batch into an error. */
const failInBatch = (id, ErrorCode) => async (call, forward) => {
  if (call.action !== BATCH) return undefined;
  const { body } = await forward();
  const SecretValues = body.SecretValues.filter(({ Name }) => Name !== id);
  return { body: { SecretValues, Errors: [{ SecretId: id, ErrorCode, Message: "no" }] } };
};

describe.skipIf(!MOTO)("values", () => {
  test("a JSON secret is a section, any other is one value, and all are masked", async () => {
    const { options } = await useSecrets({
      db: '{"host": "canary", "port": 5432, "account": 12345678901234567890, "pool": {"ratio": 1.10}}',
      hosts: ["a", "b"],
      pin: "0042",
      quoted: '"a"',
      braces: "{x9[canary",
      file: Uint8Array.of(0, 255, 1),
    });
    const config = await open(options);
    expect(config.toObject()).toEqual({
      db: { host: "canary", port: "5432", account: "12345678901234567890", pool: { ratio: "1.10" } },
      hosts: ["a", "b"],
      pin: "0042",
      quoted: '"a"',
      braces: "{x9[canary",
      file: "AP8B",
    });
    expect(Object.keys(valuesOf(config)).filter((key) => !config.isSecret(key))).toEqual([]);
  });

  test("without a key, JSON objects fill the root, and other secrets go under their names", async () => {
    const { options, idOf, arns, folder } = await useSecrets({
      a: { Db: { User: "u" } },
      b: { db: { pass: "p" } },
      c: "x",
    });
    const config = await open({ ...options, secrets: [idOf("a"), idOf("b"), arns.c] });
    expect(valuesOf(config)).toEqual({ "Db:User": "u", "Db:pass": "p", [`${folder}:c`]: "x" });
  });

  test("a secret is found by name, ARN or partial ARN, and may go under several keys", async () => {
    const { options, idOf, arns } = await useSecrets({ a: "1", b: "2" });
    const ids = [idOf("a"), arns.b, arns.a.slice(0, -7), idOf("a")];
    const config = await open({ ...options, secrets: ids.map((id, at) => ({ id, key: `k:${at}` })) });
    expect(config.toObject()).toEqual({ k: ["1", "2", "1", "1"] });
  });

  test("two secrets that set one key are an error that names both", async () => {
    const { options, idOf } = await useSecrets({ a: { password: "canary1" }, b: { Password: "canary2" } });
    const error = await failureOf(open({ ...options, secrets: [idOf("a"), idOf("b")] }));
    expect(error).toMatchObject({
      code: "DUPLICATE_KEY",
      message: expect.stringContaining(`"${idOf("a")}" and "${idOf("b")}"`),
    });
    expect(everythingIn(error)).not.toContain("canary");
  });

  test("a secret that sets one key twice is an error", async () => {
    const { options } = await useSecrets({ a: '{"user": "1", "User": "2"}' });
    expect(await failureOf(open(options))).toMatchObject({
      code: "DUPLICATE_KEY",
      message: expect.stringContaining("twice"),
    });
  });

  test.each(['{"a": canary}', '{"canary', '{"canary": 1 "b"}', '["canary" canary]'])(
    "broken JSON is an error that shows none of it, unless json is false: %s",
    async (text) => {
      const { options, idOf } = await useSecrets({ a: text });
      const error = await failureOf(open(options));
      expect(error).toMatchObject({ code: "PARSE_ERROR", message: expect.stringContaining(idOf("a")) });
      expect(everythingIn(error)).not.toContain("canary");
      expect((await open({ ...options, secrets: [{ id: idOf("a"), key: "a", json: false }] })).get("a")).toBe(text);
    },
  );
});

describe.skipIf(!MOTO)("batches", () => {
  test("hold up to 20 secrets each", async () => {
    const values = Object.fromEntries(Array.from({ length: 41 }, (_, at) => [`s${at}`, `${at}`]));
    const { options, proxy } = await useSecrets(values);
    expect(valuesOf(await open(options))).toEqual(values);
    expect(proxy.calls.map(({ input }) => input.SecretIdList.length).sort()).toEqual([1, 20, 20]);
  });

  test("are followed to their last page", async () => {
    const { options, proxy } = await useSecrets({ a: "1" });
    proxy.setFault(({ input }) => {
      if (!input.NextToken) return { body: { SecretValues: [], NextToken: "more" } };
      input.NextToken = undefined;
    });
    expect(valuesOf(await open(options))).toEqual({ a: "1" });
  });

  test("fail for every secret that is missing", async () => {
    const { options, idOf } = await useSecrets({ a: "1" });
    const error = await failureOf(open({ ...options, secrets: [idOf("x"), idOf("a"), idOf("y")] }));
    expect(error).toMatchObject({ code: "STORE_REFUSED", cause: { code: "ResourceNotFoundException" } });
    expect(error.message).toContain(`for "${idOf("x")}", "${idOf("y")}". Check the name`);
  });

  test.each(["AccessDeniedException", "DecryptionFailure"])("fail for one secret's %s", async (code) => {
    const { options, proxy, idOf } = await useSecrets({ a: "canary", b: "canary" });
    proxy.setFault(failInBatch(idOf("b"), code));
    const error = await failureOf(open(options));
    expect(error.code).toBe("STORE_REFUSED");
    expect(error.message).toMatch(new RegExp(`${code} \\(no\\) for "${idOf("b")}".*kms:Decrypt`));
    expect(everythingIn(error)).not.toContain("canary");
    expect(proxy.calls).toHaveLength(1);
  });

  test("ask again for just the secret that was throttled", async () => {
    const { options, proxy, idOf, takeCalls } = await useSecrets({ a: "1", b: "2" });
    proxy.setFault((...call) =>
      proxy.calls.length === 1 ? failInBatch(idOf("b"), "ThrottlingException")(...call) : undefined,
    );
    expect(valuesOf(await open({ ...options, ...QUICK }))).toEqual({ a: "1", b: "2" });
    expect(takeCalls(BATCH).at(-1)).toEqual({ SecretIdList: [idOf("b")] });
  });

  test("give way to single calls for a role that may not batch", async () => {
    const { options, proxy, put, takeCalls } = await useSecrets({ a: "1", b: "2" });
    proxy.setFault(({ action }) => (action === BATCH ? awsError("AccessDeniedException") : undefined));
    const config = await open(options);
    expect(takeCalls("GetSecretValue")).toHaveLength(2);
    await put("a", "3");
    await config.reloadAsync();
    expect(valuesOf(config)).toEqual({ a: "3", b: "2" });
    expect(takeCalls(BATCH)).toEqual([]);
  });
});

describe.skipIf(!MOTO)("a reload", () => {
  test("fetches only what changed, and not a version that is still pending", async () => {
    const { options, idOf, put, takeCalls } = await useSecrets({ a: "old", b: "same" });
    const config = await open(options);
    takeCalls(BATCH);
    await put("b", "pending", { VersionStages: ["AWSPENDING"] });
    expect(await config.reloadAsync()).toBe(true);
    expect(takeCalls(BATCH)).toEqual([]);
    await put("a", "new");
    await config.reloadAsync();
    expect(valuesOf(config)).toEqual({ a: "new", b: "same" });
    expect(takeCalls(BATCH)).toEqual([{ SecretIdList: [idOf("a")] }]);
  });

  test("follows AWSCURRENT through a rotation and its rollback", async () => {
    const { options, admin, proxy, idOf, put } = await useSecrets({ a: "first" });
    // The emulator's batches overlook a label that has moved, so here each secret is asked for by its label.
    proxy.setFault(({ action, input }) => {
      if (action === BATCH) return awsError("AccessDeniedException");
      if (action === "GetSecretValue") input.VersionStage = "AWSCURRENT";
    });
    const { VersionId: old } = await put("a", "old");
    const config = await open(options);
    const { VersionId: pending } = await put("a", "new", { VersionStages: ["AWSPENDING"] });
    for (const [MoveToVersionId, RemoveFromVersionId, value] of [
      [pending, old, "new"],
      [old, pending, "old"],
    ]) {
      const move = { SecretId: idOf("a"), VersionStage: "AWSCURRENT", MoveToVersionId, RemoveFromVersionId };
      await admin.send(new UpdateSecretVersionStageCommand(move));
      await config.reloadAsync();
      expect(config.get("a")).toBe(value);
    }
  });

  test("fetches all for a role that may not describe", async () => {
    const { options, proxy, put } = await useSecrets({ a: "1", b: "2" });
    proxy.setFault(({ action }) => (action === "DescribeSecret" ? awsError("AccessDeniedException") : undefined));
    const config = await open(options);
    await put("a", "3");
    expect(await config.reloadAsync()).toBe(true);
    expect(valuesOf(config)).toEqual({ a: "3", b: "2" });
  });

  test.each([
    ["deleted", "STORE_REFUSED"],
    ["broken", "PARSE_ERROR", '{"x'],
    ["given one key twice", "DUPLICATE_KEY", '{"x": 1, "X": 2}'],
  ])("reports a secret that is %s, keeps its last value and rotates the others", async (fault, code, text) => {
    const { options, admin, idOf, put } = await useSecrets({ a: "1", b: "1" });
    const config = await open({ ...options, ...QUICK, pollInterval: 20 });
    const errors = [];
    config.onError((error) => errors.push(error));
    await (fault === "deleted" ? admin.send(new DeleteSecretCommand({ SecretId: idOf("a") })) : put("a", text));
    await eventually(() => expect(errors).toMatchObject([{ code, message: expect.stringContaining(idOf("a")) }]));
    await put("b", "2");
    await valueBecomes(config, "b", "2");
    expect(config.get("a")).toBe("1");
    expect(config.status().sources).toMatchObject([{ state: "failing" }]);
    expect(await config.reloadAsync()).toBe(false);

    if (fault === "deleted") await admin.send(new RestoreSecretCommand({ SecretId: idOf("a") }));
    await put("a", "2");
    await valueBecomes(config, "a", "2");
    await eventually(() => expect(config.status().sources).toMatchObject([{ state: "ok" }]));
  });
});
