import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GetParametersByPathCommand, SSMClient } from "@aws-sdk/client-ssm";
import { bindInto } from "@confstack/binder";
import { awsError, clientSettings, MOTO, useClient } from "@confstack/cloud/aws-testing";
import { nextError, tempDir } from "@confstack/testing";
import { eventually, everythingIn, failureOf, QUICK, startScript, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test, vi } from "vitest";
import { open, usePath } from "./helpers.js";

const secure = (Value) => ({ Type: "SecureString", Value });
const numbered = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`key${at}`, `${at}`]));

describe.skipIf(!MOTO)("parameters", () => {
  test("are matched at a slash, at any depth", async () => {
    const { options, path, proxy } = await usePath({
      shop: "own",
      "shop2/x": "no",
      "shop/a": "1",
      "shop/b/c/d": '{"e":2}',
    });
    for (const given of [`${path}/shop`, `${path}/shop/`]) {
      expect(valuesOf(await open({ ...options, path: given }))).toEqual({ a: "1", "b:c:d": '{"e":2}' });
      expect(proxy.calls.at(-1).input.Path).toBe(given);
    }
  });

  test("of type SecureString are decrypted and masked, and no others are", async () => {
    const { options } = await usePath({ "Chat/Room": secure("canary"), "Chat/Title": "visible" });
    const config = await open(options);
    expect(config.get("chat:room")).toBe("canary");
    expect(config.getDebugView()).toContain("visible");
    expect(config.getDebugView() + everythingIn(config.explain("CHAT:ROOM"))).not.toContain("canary");
  });

  test("are masked from the reload at which they become secure, though the value is the same", async () => {
    const { options, write } = await usePath({ room: "canary" });
    const config = await open(options);
    await write({ room: undefined });
    await write({ room: secure("canary") });
    await config.reloadAsync();
    expect(config.getDebugView()).not.toContain("canary");
  });

  test("of type StringList bind as lists, also with one item", async () => {
    const list = (Value) => ({ Type: "StringList", Value });
    const { options } = await usePath({ ports: list("80,443"), hosts: list("a"), title: "a,b" });
    const config = await open(options);
    expect(config.toObject()).toEqual({ ports: ["80", "443"], hosts: ["a"], title: "a,b" });
    expect(bindInto(config, { ports: [0] })).toEqual({ ports: [80, 443] });
  });

  test("that differ only in case are an error that names both", async () => {
    const { options, path } = await usePath({ "db/host": "a", "Db/Host": "b" });
    const error = await failureOf(open(options));
    expect(error.code).toBe("DUPLICATE_KEY");
    expect(error.message).toContain(`"${path}/Db/Host" and "${path}/db/host"`);
  });

  test("that are missing altogether are reported", async () => {
    const { options } = await usePath();
    expect(await nextError(await open(options))).toMatchObject({
      code: "STORE_EMPTY",
      message: expect.stringContaining("region"),
    });
  });

  test("that are secure never reach a cache without a key", async () => {
    const { options } = await usePath({ room: secure("canary"), title: "a" });
    const path = join(tempDir(), "cache");
    const config = await open({ ...options, cache: { path, keys: [] } });
    await nextError(config);
    expect(existsSync(path) ? readFileSync(path, "utf8") : "").not.toContain("canary");
  });
});

describe.skipIf(!MOTO)("pages", () => {
  test("are followed past one that is empty", async () => {
    const { options, proxy } = await usePath(numbered(25));
    proxy.setFault(({ input }) => {
      if (!input.NextToken?.startsWith("after-gap:"))
        return { body: { Parameters: [], NextToken: `after-gap:${input.NextToken ?? ""}` } };
      input.NextToken = input.NextToken.slice("after-gap:".length) || undefined;
    });
    expect(valuesOf(await open(options))).toEqual(numbered(25));
    expect(proxy.calls).toHaveLength(6);
  });

  test("that are throttled are asked for again by themselves, ever more slowly", async () => {
    const { options, proxy } = await usePath(numbered(15));
    const times = [];
    proxy.setFault(({ input }) => {
      if (input.NextToken && times.push(performance.now()) <= 3)
        return awsError("ThrottlingException", "Rate exceeded");
    });
    expect(valuesOf(await open({ ...options, retryDelay: 40 }))).toEqual(numbered(15));
    expect(proxy.calls).toHaveLength(5);
    // Each wait is at least half of 40, 80 and 160 ms.
    for (const [at, least] of [18, 38, 78].entries()) expect(times[at + 1] - times[at]).toBeGreaterThan(least);
  });

  test("are never published in part", async () => {
    const { options, proxy, write } = await usePath(numbered(15));
    const config = await open({ ...options, ...QUICK });
    await write({ key0: "new" });
    proxy.setFault(({ input }) => input.NextToken && awsError("InternalServerError", "", 500));
    const reported = nextError(config);
    expect(await config.reloadAsync()).toBe(false);
    expect((await reported).code).toBe("STORE_UNAVAILABLE");
    expect(valuesOf(config)).toEqual(numbered(15));
  });
});

describe.skipIf(!MOTO)("the user's client", () => {
  test("is neither changed nor destroyed", async () => {
    const { options, path } = await usePath({ a: "1" });
    const { client } = options;
    const destroy = vi.spyOn(client, "destroy");
    const { requestHandler, retryStrategy, maxAttempts } = client.config;
    const steps = client.middlewareStack.identify();
    await (await open(options)).dispose();
    expect(client.middlewareStack.identify()).toEqual(steps);
    for (const [name, part] of Object.entries({ requestHandler, retryStrategy, maxAttempts })) {
      expect(client.config[name]).toBe(part);
    }
    expect(destroy).not.toHaveBeenCalled();
    expect((await client.send(new GetParametersByPathCommand({ Path: path }))).Parameters).toHaveLength(1);
  });

  test("still holds the process for its own calls, on the socket that a read has used", async () => {
    const { path, proxy } = await usePath({ a: "1" });
    const code = `
      import { GetParametersByPathCommand, SSMClient } from "@aws-sdk/client-ssm";
      import { addAwsParameterStore } from "@confstack/aws-parameter-store";
      import { ConfigurationBuilder } from "@confstack/core";
      const client = new SSMClient(${JSON.stringify(clientSettings(proxy.url))});
      await addAwsParameterStore(new ConfigurationBuilder(), { client, path: "${path}" }).buildAsync();
      console.log((await client.send(new GetParametersByPathCommand({ Path: "${path}" }))).Parameters[0].Value);`;
    expect(await startScript(import.meta.dirname, code).result).toMatchObject({ status: 0, stdout: "1\n" });
  });

  test("of another region does not get this one's cache", async () => {
    const { options, proxy } = await usePath({ a: "1" });
    const cache = { path: join(tempDir(), "cache") };
    await open({ ...options, cache });
    await eventually(() => expect(existsSync(cache.path)).toBe(true));
    proxy.setFault("reset");
    const client = useClient(SSMClient, proxy.url, { region: "us-east-2" });
    expect((await failureOf(open({ ...options, ...QUICK, cache, client }))).code).toBe("STORE_UNAVAILABLE");
  });
});
