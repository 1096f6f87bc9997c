import { classifyAwsError, identifyClient, requireClient } from "@confstack/aws-common";
import { ConfigurationError, type ConfigurationValue, foldKey, quote } from "@confstack/core";
import type { RemoteResult, RemoteStore } from "@confstack/remote";
import { listParameters, type Parameter } from "./listing.js";
import type { AwsParameterStoreOptions } from "./options.js";

type Parameters = ReadonlyMap<string, Parameter>;

const ACCESS = "The role needs ssm:GetParametersByPath on the path, and kms:Decrypt on any key of your own.";

/** The path without a closing slash. */
function resolvePath(path: unknown): string {
  if (typeof path === "string" && /^\/$|^(\/[\w.-]+)+\/?$/.test(path)) return path.replace(/(?<=.)\/$/, "");
  const rule = 'path must be like "/shop/prod": a leading "/", then letters, digits, "_", "." and "-" between slashes';
  throw new ConfigurationError("INVALID_ARGUMENT", `addAwsParameterStore: ${rule}.`);
}

/** A parameter's name below the path. At the root, a name need not begin with a slash. */
function relativeName(name: string, path: string): string | undefined {
  if (path === "/") return name.replace(/^\//, "");
  return name.startsWith(`${path}/`) ? name.slice(path.length + 1) : undefined;
}

function toResult(parameters: Parameters, path: string, source: string): RemoteResult<Parameters> {
  const data = new Map<string, ConfigurationValue>();
  const names = new Map<string, string>();
  const secrets = new Set<string>();
  // AWS lists in no fixed order, and every instance should see the same one.
  for (const [name, { type, value }] of [...parameters].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const key = relativeName(name, path)?.replaceAll("/", ":");
    if (!key) continue;
    const other = names.get(foldKey(key));
    if (other) {
      const message = `${source}: the parameters ${quote(other)} and ${quote(name)} both give ${quote(key)}. Remove one.`;
      throw new ConfigurationError("DUPLICATE_KEY", message, { key });
    }
    names.set(foldKey(key), name);
    // A list has no way to escape a comma.
    data.set(key, type === "StringList" ? value.split(",") : value);
    if (type !== "String" && type !== "StringList") secrets.add(foldKey(key));
  }
  return { data, state: parameters, isSecret: (key) => secrets.has(foldKey(key)) };
}

const areSame = (a: Parameters, b: Parameters) =>
  a.size === b.size &&
  [...a].every(([name, { type, value }]) => b.get(name)?.value === value && b.get(name)?.type === type);

export function createStore(options: AwsParameterStoreOptions): RemoteStore<Parameters> {
  const { client } = options;
  requireClient(client, "addAwsParameterStore", "SSMClient");
  const path = resolvePath(options.path);
  const name = `AWS Parameter Store ${path}`;
  return {
    name,
    // A fleet that starts at once can use up the account's requests for some seconds.
    defaults: { retries: 5, retryDelay: 500 },
    identity: async () => ["aws-parameter-store", await identifyClient(client), path],
    emptyRemedy: "Check the path, whose case counts, and the client's region and account.",
    async read(context) {
      // As it was given: a policy for "/shop/*" allows "/shop/" but not "/shop".
      const parameters = await listParameters(client, options.path, context, name);
      const { previous } = context;
      return previous?.state && areSame(previous.state, parameters) ? previous : toResult(parameters, path, name);
    },
    classify: (error) => classifyAwsError(error, ACCESS),
  };
}
