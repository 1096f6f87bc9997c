import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeCertificate } from "@confstack/cloud/certificate";
import { ROOT, startMongoDb } from "@confstack/cloud/mongodb";
import { tempDir, valueBecomes } from "@confstack/testing";
import { eventually, everythingIn, failureOf } from "@confstack/testing/store-suite";
import { beforeAll, describe, expect, test } from "vitest";
import { clientFor, follow, open, PROGRAM } from "./helpers.js";

describe.skipIf(!PROGRAM)("on a server with logins and TLS", () => {
  let url;
  let certificate;
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "confstack-"));
    certificate = writeCertificate(folder);
    const server = await startMongoDb(PROGRAM, { auth: true, pem: certificate.pem });
    url = server.url;
    return () => server.dispose().then(() => rmSync(folder, { recursive: true }));
  });

  /** A user with one role, and a collection of the same name. */
  async function useUser(name, role = "read") {
    const db = clientFor(url, { auth: ROOT, authSource: "admin" }).db();
    const create = () => db.command({ createUser: name, pwd: "canary/1", roles: role ? [role] : [] });
    const write = (A) => db.collection(name).replaceOne({}, { A }, { upsert: true });
    await Promise.all([create(), write("old")]);
    const options = { url: url.replace("//", `//${name}:canary%2F1@`), collection: name };
    return { options, create, write, drop: () => db.command({ dropUser: name }) };
  }

  test("a wrong password is a refusal, and shows nowhere", async () => {
    const { options } = await useUser("mistyped");
    const error = await failureOf(open({ ...options, url: options.url.replace("canary", "canary2") }));
    expect(error).toMatchObject({ code: "STORE_REFUSED", cause: { code: 18 } });
    expect(everythingIn(error)).not.toContain("canary");
  });

  test("missing rights come with a remedy", async () => {
    expect((await failureOf(open((await useUser("nobody", null)).options))).message).toMatch(/needs find/);
    const config = await open((await useUser("reader")).options);
    const error = await failureOf(config.save({ A: "new" }));
    expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("to save") });
  });

  test("a user that is dropped and made again heals", async () => {
    const { options, create, write, drop } = await useUser("remade");
    const { config, errors } = await follow({ ...options, pollInterval: 20 });
    await drop();
    await eventually(() => expect(errors.at(-1)?.code).toBe("STORE_REFUSED"));
    await Promise.all([create(), write("new")]);
    await valueBecomes(config, "A", "new");
  });

  test("a wrong authority is a refusal, which the cache does not hide", async () => {
    const { options } = await useUser("encrypted");
    const cache = { path: join(tempDir(), "cache") };
    const config = await open({ ...options, cache, clientOptions: { tls: true, tlsCAFile: certificate.cert } });
    expect(config.get("A")).toBe("old");
    await config.dispose();
    const clientOptions = { tls: true, tlsCAFile: writeCertificate(tempDir()).cert };
    for (const way of [{ clientOptions }, { url: undefined, client: clientFor(options.url, clientOptions) }]) {
      const error = await failureOf(open({ ...options, cache, reloadOnChange: true, ...way }));
      expect(error).toMatchObject({ code: "STORE_REFUSED", message: expect.stringContaining("tlsCAFile") });
    }
  });
});
