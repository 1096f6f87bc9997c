import { randomUUID } from "node:crypto";
import { DeleteParameterCommand, PutParameterCommand, SSMClient } from "@aws-sdk/client-ssm";
import { addAwsParameterStore } from "@confstack/aws-parameter-store";
import { MOTO, useClient, useProxy } from "@confstack/cloud/aws-testing";
import { ConfigurationBuilder } from "@confstack/core";
import { openerFor } from "@confstack/testing/store-suite";

export const open = openerFor(ConfigurationBuilder, addAwsParameterStore);

/** A path of this test's own on the emulator, and options that read it through a proxy. A value may be `{ Type, Value }`. */
export async function usePath(values = {}) {
  const admin = useClient(SSMClient, MOTO);
  const proxy = await useProxy();
  const path = `/test/${randomUUID()}`;
  async function write(next) {
    for (const [name, value] of Object.entries(next)) {
      const Name = `${path}/${name}`;
      const parameter = typeof value === "string" ? { Type: "String", Value: value } : value;
      await admin.send(
        parameter
          ? new PutParameterCommand({ Name, Overwrite: true, ...parameter })
          : new DeleteParameterCommand({ Name }),
      );
    }
  }
  await write(values);
  return { proxy, path, write, options: { client: useClient(SSMClient, proxy.url), path } };
}
