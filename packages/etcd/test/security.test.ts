import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { adminFor, rangeOf } from "@confstack/cloud/etcd-admin";
import { tempDir, valueBecomes } from "@confstack/testing";
import { eventually, everythingIn, failureOf, QUICK } from "@confstack/testing/store-suite";
import { describe, expect, test, vi } from "vitest";
import { follow, open, PROGRAM, startProxy, useCluster } from "./helpers.js";

vi.setConfig({ testTimeout: 120_000 });

const login = { username: "shop", password: "canary-password" };

/** Turns authentication on, with a user who has `permType` on shop/. Resolves with a way to act as root. */
async function requireLogin({ url, admin }, permType = "READWRITE", tls = undefined) {
  await admin.write({ "shop/a": "1" });
  for (const [name, password] of [["root", "root"], Object.values(login)]) {
    await admin.call("auth/user/add", { name, password });
    await admin.call("auth/role/add", { name });
    await admin.call("auth/user/grant", { user: name, role: name });
  }
  await admin.call("auth/role/grant", { name: "shop", perm: { permType, ...rangeOf("shop/") } });
  await admin.call("auth/enable");
  return async () => {
    const { token } = await adminFor(url, { tls }).call("auth/authenticate", { name: "root", password: "root" });
    return adminFor(url, { tls, token });
  };
}

async function useLockedMember(flags = [], permType = undefined) {
  const [member] = (await useCluster({ size: 1, flags: ["--bcrypt-cost=4", ...flags] })).members;
  return {
    member,
    asRoot: await requireLogin(member, permType),
    options: { urls: member.url, prefix: "shop", ...login },
  };
}

describe.skipIf(!PROGRAM)("a password", () => {
  test("that is missing or wrong, or a folder that is not granted, is a refusal that no cache hides", async () => {
    const { options } = await useLockedMember([], "READ");
    const cache = { path: join(tempDir(), "cache") };
    const config = await open({ ...options, cache });
    await eventually(() => expect(existsSync(cache.path)).toBe(true));
    for (const [change, remedy] of [
      [{ username: undefined, password: undefined }, "Give the username and password"],
      [{ password: "canary-wrong" }, "Check username and password"],
      [{ prefix: "other" }, "role has the whole prefix"],
    ]) {
      const error = await failureOf(open({ ...options, cache, ...change }));
      expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining(remedy) });
      expect(everythingIn(error)).not.toContain("canary");
    }
    expect((await failureOf(config.save({ a: "2" }))).code).toBe("STORE_REFUSED");
  });

  test("is traded for a new token when the old one expires", async () => {
    const { options, member, asRoot } = await useLockedMember(["--auth-token-ttl=2"]);
    const proxy = await startProxy(member.url);
    const { config, errors } = await follow({ ...options, urls: proxy.url, heartbeat: 3_600_000, retries: 0 });
    expect(proxy.count("auth/authenticate")).toBe(1);
    // Using a token renews it, so only leaving it alone lets it expire.
    while (proxy.count("auth/authenticate") === 1) {
      await sleep(4000);
      await config.save({ b: `${proxy.calls.length}` });
    }
    await eventually(async () => (await asRoot()).write({ "shop/a": "2" }));
    await valueBecomes(config, "a", "2");
    expect(errors).toEqual([]);
  });

  test("is traded again when a change of users outdates a JWT, and after a restart", async () => {
    const folder = tempDir({ key: "a signing key for this test" });
    const { options, member, asRoot } = await useLockedMember([
      `--auth-token=jwt,priv-key=${folder}/key,sign-method=HS256`,
    ]);
    const { config } = await follow({ ...options, retries: 0 });
    await (await asRoot()).call("auth/role/add", { name: "another" });
    await config.save({ a: "2" });
    await member.kill();
    await member.restart();
    await (await asRoot()).write({ "shop/a": "3" });
    await valueBecomes(config, "a", "3");
  });

  test("goes on working as authentication is turned on and off", async () => {
    const [member] = (await useCluster({ size: 1, flags: ["--bcrypt-cost=4"] })).members;
    const config = await open({ urls: member.url, prefix: "shop", ...login, retries: 0, whenEmpty: "allow" });
    const asRoot = await requireLogin(member);
    await config.save({ a: "2" });
    await (await asRoot()).call("auth/disable");
    await config.save({ a: "3" });
    expect(await member.admin.read("shop/")).toEqual({ a: "3" });
  });

  test("whose rights are taken away is reported, and the data stays", async () => {
    const { options, asRoot } = await useLockedMember();
    const { config, errors } = await follow({ ...options, heartbeat: 50 });
    await (await asRoot()).call("auth/user/revoke", { name: "shop", role: "shop" });
    await eventually(() => expect(errors[0]?.code).toBe("STORE_REFUSED"));
    expect(config.get("a")).toBe("1");
  });
});

describe.skipIf(!PROGRAM)("TLS", () => {
  async function useSecureMember() {
    const folder = tempDir();
    const issue = (name, subject, ...more) => {
      const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", `${name}.key`];
      execFileSync("openssl", ["req", "-x509", ...key, "-subj", subject, "-out", name, ...more], {
        cwd: folder,
        stdio: "pipe",
      });
      const read = (file) => readFileSync(join(folder, file), "utf8");
      return { ca: read("ca"), cert: read(name), key: read(`${name}.key`) };
    };
    const signed = ["-CA", "ca", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"];
    issue("ca", "/CN=test authority");
    issue("member", "/O=etcd", ...signed, "-addext", "subjectAltName=IP:127.0.0.1,DNS:etcd.test");
    const tls = { ca: join(folder, "ca"), cert: join(folder, "member"), key: join(folder, "member.key") };
    const [member] = (await useCluster({ size: 1, tls, flags: ["--bcrypt-cost=4"] })).members;
    await member.admin.write({ "shop/a": "1" });
    const options = { ...QUICK, urls: member.url, prefix: "shop" };
    return {
      member,
      options,
      nameless: issue("client", "/O=shop", ...signed),
      named: issue("named", "/CN=shop", ...signed),
    };
  }

  test("verifies the member, and shows a client certificate", async () => {
    const { member, options, named: tls } = await useSecureMember();
    const { config } = await follow({ ...options, tls: { ...tls, servername: "etcd.test" } });
    await member.admin.write({ "shop/a": "2" });
    await valueBecomes(config, "a", "2");
    for (const wrong of [
      { ...tls, ca: undefined },
      { ...tls, servername: "other.test" },
      { ca: tls.ca },
      { ...tls, key: tls.key.slice(0, 80) },
    ]) {
      const error = await failureOf(open({ ...options, tls: wrong }));
      expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("Check the tls option") });
      expect(everythingIn(error)).not.toContain("PRIVATE KEY");
    }
  });

  test("with a password needs a certificate that has no common name, and says so", async () => {
    const { member, options, named, nameless } = await useSecureMember();
    await requireLogin(member);
    expect((await open({ ...options, ...login, tls: nameless })).get("a")).toBe("1");
    const error = await failureOf(open({ ...options, ...login, tls: named }));
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("without a common name") });
  });
});
