import { createDecipheriv, createHash, randomBytes } from "node:crypto";
import { createKeyring, generateKey, isEncrypted } from "@confstack/encryption";
import { thrownBy } from "@confstack/testing";
import { expect, test } from "vitest";
// Never regenerate this file: it stands for the values that users have committed.
import vectors from "./fixtures/v1.json" with { type: "json" };

const keyring = createKeyring({ keys: vectors.key });

test.each(vectors.values)("the version 1 vector for $key opens", ({ key, value, bare, encrypted }) => {
  expect(keyring.decrypt(key, encrypted)).toEqual({ value, bare, current: true });
});

test("a new value opens by the documented steps alone", () => {
  const key = Buffer.from(vectors.key.slice("confstack-key-".length), "base64url");
  const id = createHash("sha256").update("confstack key id").update(key).digest("hex").slice(0, 8);
  const header = `confstack-enc:v1:${id}:`;
  const payload = Buffer.from(keyring.encrypt("Db:Password", "pw").replace(header, ""), "base64url");
  const decipher = createDecipheriv("aes-256-gcm", key, payload.subarray(0, 12));
  decipher.setAAD(Buffer.from(`${header}DB:PASSWORD`)).setAuthTag(payload.subarray(-16));
  expect(`${decipher.update(payload.subarray(12, -16))}${decipher.final()}`).toBe('"pw"'.padEnd(32));
});

test.each(["", " padded ", "\0\r\n", "\ud800", "\ufeff", "123", "x".repeat(62)])("%j survives", (value) => {
  expect(keyring.decrypt("a", keyring.encrypt("A", value))).toMatchObject({ value, bare: false });
});

test("equal values encrypt differently, and short ones to one length", () => {
  const texts = ["true", "true", "false"].map((value) => keyring.encrypt("A", value, { bare: true }));
  expect(new Set(texts).size).toBe(3);
  expect(new Set(texts.map((text) => text.length)).size).toBe(1);
});

test("no change to one character, and no truncation, passes as a value", () => {
  const text = keyring.encrypt("A", "pw");
  for (let at = 0; at < text.length; at++) {
    const changed = text.slice(0, at) + (text[at] === "2" ? "3" : "2") + text.slice(at + 1);
    for (const damaged of at < "confstack-enc:".length ? [changed] : [changed, text.slice(0, at)]) {
      expect(isEncrypted(damaged), damaged).toBe(true);
      expect(thrownBy(() => keyring.decrypt("A", damaged)).code).toMatch(/DECRYPTION_FAILED|MISSING_ENCRYPTION_KEY/);
    }
  }
});

test("the first key encrypts and any decrypts", () => {
  const fresh = randomBytes(32).toString("base64");
  const both = createKeyring({ keys: `${fresh}, ${vectors.key}` });
  expect(both.decrypt("A", keyring.encrypt("A", "x")).current).toBe(false);
  expect(createKeyring({ keys: [fresh] }).decrypt("A", both.encrypt("A", "x")).value).toBe("x");
  expect(generateKey()).not.toBe(generateKey());
});

test("encrypting needs a key and a plain value", () => {
  expect(thrownBy(() => createKeyring({ env: {} }).encrypt("A", "x")).code).toBe("MISSING_ENCRYPTION_KEY");
  expect(thrownBy(() => keyring.encrypt("A", keyring.encrypt("A", "x"))).code).toBe("INVALID_ARGUMENT");
});
