import { inspect } from "node:util";
import { PROGRAMS } from "@confstack/secrets/programs";
import { beforeAll, describe, expect, test } from "vitest";
import { eventually, failureOf, open, unique, useVault } from "./helpers.js";

describe.skipIf(!PROGRAMS)("on a real Vault", () => {
  const vault = useVault();
  const secure = useVault({ tls: true });
  const asRoot = (secrets) => ({ url: vault.url, auth: { token: vault.rootToken }, secrets });

  async function put(data, name = unique()) {
    await vault.write(`secret/data/${name.split("/").map(encodeURIComponent).join("/")}`, { data });
    return `secret/${name}`;
  }

  beforeAll(async () => {
    await vault.write("sys/mounts/kv1", { type: "kv" });
    await vault.write("sys/mounts/team/a", { type: "kv", options: { version: "2" } });
    await eventually(() => vault.write("team/a/data/shop/db", { data: { host: "h", ports: [1, 2] } }));
  });

  test("both KV versions are told apart with one read rule each, and no default policy", async () => {
    await vault.write("kv1/shop", '{"id":12345678901234567890,"version":1.10,"data":{"a":"b"}}');
    const token = await vault.token(["kv1/shop", "team/a/data/shop/db"], { no_default_policy: true });
    const secrets = ["/kv1/shop", { path: "team/a/shop/db", key: "db" }];
    const { config } = await open({ url: vault.url, auth: { token }, secrets });
    expect(config.toObject()).toEqual({
      ...{ id: "12345678901234567890", version: "1.10", data: { a: "b" } },
      db: { host: "h", ports: ["1", "2"] },
    });
  });

  test("a path may be written as for vault read, and a folder named data comes first", async () => {
    const name = unique();
    await put({ from: "read" }, name);
    const token = await vault.token([`secret/data/${name}`]);
    const read = async (more) => (await open({ ...asRoot([`secret/data/${name}`]), ...more })).config.get("from");
    expect([await read(), await read({ auth: { token } })]).toEqual(["read", "read"]);
    await put({ from: "kv get" }, `data/${name}`);
    expect(await read()).toBe("kv get");
  });

  test("a name is sent as text", async () => {
    const { config } = await open(asRoot([await put({ a: "b" }, "odd/a b?version=9#%2e ż")]));
    expect(config.get("a")).toBe("b");
  });

  test.each(["secret/other", "nowhere/shop", "kv1/shop"])(
    "%s, outside the policy, is refused by name",
    async (path) => {
      const token = await vault.token(["secret/data/shop"]);
      const error = await failureOf({ url: vault.url, auth: { token }, secrets: [path] });
      expect(error.code).toBe("STORE_REFUSED");
      expect(error.message).toContain(`HTTP 403 for ${path.replace("secret/", "secret/data/")}: permission denied`);
      expect(inspect(error)).not.toContain(token);
    },
  );

  test("a wrong token and a bare mount are told apart from a missing right", async () => {
    const error = await failureOf({ ...asRoot(["secret/shop"]), auth: { token: "wrong-token" } });
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringMatching(/secret\/shop.*or expired/) });
    expect((await failureOf(asRoot(["secret"]))).message).toContain("secret/NAME");
  });

  test("a missing secret fails the start, or if optional is reported and picked up later", async () => {
    const [there, name] = [await put({ a: "1" }), unique()];
    const options = asRoot([there, `secret/${name}`]);
    expect(await failureOf(options)).toMatchObject({ code: "STORE_NOT_FOUND", message: expect.stringContaining(name) });
    const { config, errors } = await open({ ...options, optional: true, pollInterval: 50 });
    await eventually(() => expect(errors).toMatchObject([{ code: "STORE_EMPTY" }]));
    await put({ b: "2" }, name);
    await eventually(() => expect(config.toObject()).toEqual({ a: "1", b: "2" }));
  });

  test("a deleted secret keeps its values while the others go on, and may come back as version 1", async () => {
    const [gone, other] = [unique(), unique()];
    const { config, errors } = await open({
      ...asRoot([await put({ a: "1" }, gone), await put({ b: "1" }, other)]),
      pollInterval: 50,
    });
    await vault.call("DELETE", `secret/metadata/${gone}`);
    await eventually(() => expect(errors).toMatchObject([{ code: "STORE_NOT_FOUND" }]));
    await put({ b: "2" }, other);
    await eventually(() => expect(config.toObject()).toEqual({ a: "1", b: "2" }));
    await put({ a: "2" }, gone);
    await eventually(() => expect([config.get("a"), config.status().sources[0].state]).toEqual(["2", "ok"]));
  });

  test("one key from two fields or two secrets is refused", async () => {
    const twice = await failureOf(asRoot([await put({ pw: "canary", PW: "canary" })]));
    const [first, second] = [await put({ db: { pw: "canary" } }), await put({ pw: "canary" })];
    const clash = await failureOf(asRoot([first, { path: second, key: "DB" }]));
    expect([twice.code, clash.code]).toEqual(["DUPLICATE_KEY", "DUPLICATE_KEY"]);
    expect(clash.message).toContain(`${first} and ${second} both set "DB:pw"`);
    expect(inspect([twice, clash])).not.toContain("canary");
  });

  test("a mount that is upgraded to version 2 is followed", async () => {
    await vault.write("sys/mounts/old", { type: "kv" });
    await vault.write("old/shop", { a: "1" });
    const { config } = await open({ ...asRoot(["old/shop"]), pollInterval: 50 });
    await vault.write("sys/mounts/old/tune", { options: { version: "2" } });
    await eventually(() => vault.write("old/data/shop", { data: { a: "2" } }));
    await eventually(() => expect(config.toObject()).toEqual({ a: "2" }));
  });

  test("TLS needs the private CA", async () => {
    await secure.write("secret/data/shop", { data: { a: "1" } });
    const options = { url: secure.url, auth: { token: secure.rootToken }, secrets: ["secret/shop"] };
    expect((await failureOf(options)).message).toContain("tls.ca");
    expect((await failureOf({ ...options, tls: { ca: secure.ca, servername: "other" } })).message).toContain("other");
    expect((await open({ ...options, tls: { ca: secure.ca } })).config.get("a")).toBe("1");
  });

  test("a sealed server is an outage, which ends by itself", async () => {
    const name = unique();
    const options = { ...asRoot([await put({ a: "1" }, name)]), pollInterval: 50 };
    const { config, errors } = await open(options);
    await vault.write("sys/seal");
    const sealed = { code: "STORE_UNAVAILABLE", message: expect.stringContaining("Vault is sealed") };
    expect(await failureOf(options)).toMatchObject(sealed);
    await eventually(() => expect(errors.at(-1)).toMatchObject(sealed));
    expect(config.get("a")).toBe("1");
    await vault.unseal();
    await eventually(() => put({ a: "2" }, name));
    await eventually(() => expect(config.get("a")).toBe("2"));
  });
});
