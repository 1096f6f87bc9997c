import { generateKeyPairSync, sign } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { startKubernetes } from "@confstack/secrets/kubernetes";
import { PROGRAMS } from "@confstack/secrets/programs";
import { tempDir } from "@confstack/testing";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { eventually, failureOf, open, relay, unique, useVault } from "./helpers.js";

const READS = ["secret/data/shop"];

describe.skipIf(!PROGRAMS)("on a real Vault", { timeout: 120_000 }, () => {
  const vault = useVault();
  const optionsFor = (auth, { url } = vault) => ({ url, auth, secrets: ["secret/shop"] });
  beforeAll(() => vault.write("secret/data/shop", { data: { name: "shop" } }));

  describe.concurrent("over time", () => {
    test("a token is renewed, and before its maximum a new login follows", async ({ onTestFinished }) => {
      const via = await relay(vault, onTestFinished);
      const appRole = await vault.appRole(READS, { token_ttl: 6, token_max_ttl: 10 });
      const { errors } = await open({ ...optionsFor({ appRole }, via), pollInterval: 500 }, onTestFinished);
      await eventually(() => expect(via.count("/login")).toBe(2));
      expect([via.count("renew-self") >= 2, errors]).toEqual([true, []]);
    });

    test("with no polling a token stays alive for a reload, and nothing is read meanwhile", async ({
      onTestFinished,
    }) => {
      const via = await relay(vault, onTestFinished);
      const token = await vault.token(READS, { period: 6 });
      const { config, errors } = await open(optionsFor({ token }, via), onTestFinished);
      await eventually(() => expect(via.count("renew-self")).toBeGreaterThan(2));
      expect([via.count("secret/data"), await config.reloadAsync(), errors]).toEqual([1, true, []]);
    });

    test("with no polling a token may end, and only a reload logs in again", async ({ onTestFinished }) => {
      const via = await relay(vault, onTestFinished);
      const appRole = await vault.appRole(READS, { token_ttl: 5, token_max_ttl: 5 });
      const { config, errors } = await open(optionsFor({ appRole }, via), onTestFinished);
      const token = via.requests.at(-1).headers["x-vault-token"];
      await eventually(() => expect(vault.call("GET", "auth/token/lookup-self", undefined, token)).rejects.toThrow());
      expect(via.count("/login")).toBe(1);
      expect([await config.reloadAsync(), via.count("/login"), errors]).toEqual([true, 2, []]);
    });

    test("a given token that cannot go on is announced before it ends", async ({ onTestFinished }) => {
      const token = await vault.token(READS, { ttl: 8, renewable: false });
      const { config, errors } = await open({ ...optionsFor({ token }), pollInterval: 500 }, onTestFinished);
      await eventually(() => expect(errors.at(-1)?.message).toContain("wrong, revoked or expired"));
      expect([errors[0].message, config.get("name")]).toEqual([expect.stringContaining("cannot be renewed"), "shop"]);
    });
  });

  test("a revoked token leads to a new login, and disposal revokes that one", async () => {
    const via = await relay(vault);
    const { config, errors } = await open(optionsFor({ appRole: await vault.appRole(READS) }, via));
    const lastToken = () => ({ token: via.requests.at(-1).headers["x-vault-token"] });
    await vault.write("auth/token/revoke", lastToken());
    expect([await config.reloadAsync(), via.count("/login"), errors]).toEqual([true, 2, []]);
    await vault.write("auth/token/lookup", lastToken());
    await config.dispose();
    await expect(vault.write("auth/token/lookup", lastToken())).rejects.toThrow("403");
  });

  test("a wrong secret id is sent once, so the role stays open, and a new one is tried", async () => {
    const via = await relay(vault);
    const good = await vault.appRole(READS);
    let [secretId, asked] = ["canary", 0];
    const appRole = { ...good, secretId: () => (++asked ? secretId : "") };
    const { config, errors } = await open({ ...optionsFor({ appRole }, via), optional: true, retries: 10 });
    for (let count = 0; count < 5; count++) await config.reloadAsync();
    await eventually(() => expect(asked).toBeGreaterThan(10));
    expect([via.count("/login"), errors[0].code]).toEqual([1, "STORE_REFUSED"]);
    expect(inspect(errors)).not.toContain("canary");
    secretId = good.secretId;
    await eventually(() => expect(config.get("name")).toBe("shop"));
  });

  test("a role that others have locked is named as a cause, and is not asked again at once", async () => {
    const via = await relay(vault);
    const appRole = await vault.appRole(READS);
    for (let count = 0; count < 5; count++)
      await failureOf(optionsFor({ appRole: { ...appRole, secretId: unique() } }));
    const { config, errors } = await open({ ...optionsFor({ appRole }, via), optional: true });
    expect([await config.reloadAsync(), via.count("/login")]).toEqual([false, 1]);
    expect(errors[0].message).toMatch(/HTTP 403.*locked the role/);
  });

  test("a token file may come late, and is read again", async () => {
    const tokenFile = join(tempDir(), "token");
    const { config, errors } = await open({ ...optionsFor({ tokenFile }), optional: true });
    await eventually(() => expect(errors[0]?.message).toContain(`${tokenFile} cannot be read (ENOENT)`));
    const [first, second] = [await vault.token(READS), await vault.token(READS)];
    writeFileSync(tokenFile, `${first}\n`);
    await eventually(() => expect(config.get("name")).toBe("shop"));
    await vault.write("auth/token/revoke", { token: first });
    writeFileSync(tokenFile, second);
    expect(await config.reloadAsync()).toBe(true);
  });

  test("JWT logs in at a mount of any name, with a new token each time", async () => {
    const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    const encode = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");
    function jwtFor(sub) {
      const body = `${encode({ alg: "RS256" })}.${encode({ sub, iat: Math.floor(Date.now() / 1000) })}`;
      return `${body}.${sign("sha256", Buffer.from(body), privateKey).toString("base64url")}`;
    }
    await vault.write("sys/auth/ci/jobs", { type: "jwt" });
    await vault.write("auth/ci/jobs/config", {
      jwt_validation_pubkeys: publicKey.export({ type: "spki", format: "pem" }),
    });
    const token_policies = [await vault.policy(READS)];
    await vault.write("auth/ci/jobs/role/shop", {
      role_type: "jwt",
      user_claim: "sub",
      bound_subject: "shop",
      token_policies,
    });
    const wrong = jwtFor("other");
    const tokens = [wrong, jwtFor("shop")];
    const jwt = { role: "shop", mount: "ci/jobs", token: async () => tokens.shift() };
    const { config, errors } = await open({ ...optionsFor({ jwt }), optional: true });
    await eventually(() => expect([config.get("name"), errors[0]?.code]).toEqual(["shop", "STORE_REFUSED"]));
    expect(inspect(errors)).not.toContain(wrong);
  });

  test("Kubernetes logs in with a service account of a real API server", async () => {
    const cluster = await startKubernetes();
    onTestFinished(() => cluster.dispose());
    await vault.write("sys/auth/kubernetes", { type: "kubernetes" });
    await vault.write("auth/kubernetes/config", {
      ...{ kubernetes_host: cluster.url, kubernetes_ca_cert: cluster.ca },
      ...{ token_reviewer_jwt: cluster.adminToken, disable_local_ca_jwt: true },
    });
    await vault.write("auth/kubernetes/role/shop", {
      ...{ bound_service_account_names: "shop", bound_service_account_namespaces: "default" },
      token_policies: [await vault.policy(READS)],
    });
    const tokenFile = join(tempDir({ token: await cluster.serviceAccountToken("other") }), "token");
    const { config, errors } = await open({
      ...optionsFor({ kubernetes: { role: "shop", tokenFile } }),
      optional: true,
    });
    await eventually(() => expect(errors[0]?.message).toContain('the role "shop" accepts'));
    writeFileSync(tokenFile, await cluster.serviceAccountToken("shop"));
    await eventually(() => expect(config.get("name")).toBe("shop"));
  });
});
