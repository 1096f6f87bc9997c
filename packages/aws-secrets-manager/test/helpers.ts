import { randomUUID } from "node:crypto";
import { CreateSecretCommand, PutSecretValueCommand, SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { addAwsSecretsManager } from "@confstack/aws-secrets-manager";
import { MOTO, useClient, useProxy } from "@confstack/cloud/aws-testing";
import { ConfigurationBuilder } from "@confstack/core";
import { openerFor } from "@confstack/testing/store-suite";

export const open = openerFor(ConfigurationBuilder, addAwsSecretsManager);

function contentOf(value) {
  if (value instanceof Uint8Array) return { SecretBinary: value };
  return { SecretString: typeof value === "string" ? value : JSON.stringify(value) };
}

/** Secrets of this test's own on the emulator, and options that read each under its short name, through a proxy. */
export async function useSecrets(values) {
  const admin = useClient(SecretsManagerClient, MOTO);
  const proxy = await useProxy();
  const folder = `test${randomUUID().replaceAll("-", "")}`;
  const idOf = (name) => `${folder}/${name}`;
  const arns = {};
  for (const [name, value] of Object.entries(values)) {
    arns[name] = (await admin.send(new CreateSecretCommand({ Name: idOf(name), ...contentOf(value) }))).ARN;
  }
  const secrets = Object.keys(values).map((key) => ({ id: idOf(key), key }));
  return {
    admin,
    proxy,
    folder,
    idOf,
    arns,
    options: { client: useClient(SecretsManagerClient, proxy.url), secrets },
    put: (name, value, more = {}) =>
      admin.send(new PutSecretValueCommand({ SecretId: idOf(name), ...contentOf(value), ...more })),
    /** The inputs of the calls of one action since this was last asked. */
    takeCalls: (action) => proxy.calls.splice(0).flatMap((call) => (call.action === action ? [call.input] : [])),
  };
}
