import { ConfigurationBuilder, ConfigurationError, foldKey, printable } from "@confstack/core";
import type { Options, Values } from "../../command.js";
import { updateFile } from "../../edit/update-file.js";
import { fs, paths, projectFolder } from "../../paths.js";

export const STORE_OPTIONS = {
  id: { value: "ID", help: "The store (default: from package.json or a .csproj)" },
  dir: { short: "d", value: "FOLDER", help: "The project's folder" },
} as const satisfies Options;

/** By folded key. */
export type Secrets = Map<string, readonly [key: string, value: string | null | readonly []]>;

export async function storePath({ id, dir }: Values<typeof STORE_OPTIONS>): Promise<string> {
  const { findUserSecretsId, userSecretsPath } = await import("@confstack/user-secrets");
  const found = id ?? findUserSecretsId(projectFolder(dir));
  if (found !== undefined) return userSecretsPath(found);
  const message = `${projectFolder(dir)} has no user secrets id. Run "confstack secrets init", or pass --id.`;
  throw new ConfigurationError("INVALID_ARGUMENT", printable(message));
}

/** Returns a function that flattens JSON as the provider does. No bytes are no secrets. */
export async function secretsReader(): Promise<(name: string, bytes: Uint8Array | undefined) => Secrets> {
  const { addJsonFile } = await import("@confstack/json");
  return (name, bytes) => {
    const options = { optional: true, fileProvider: { read: () => bytes } };
    const config = addJsonFile(new ConfigurationBuilder(), name, options).build();
    const secrets: Secrets = new Map();
    for (const [key] of config.entries()) {
      const node = config.getSection(key).getNode();
      if (node?.value !== undefined) secrets.set(foldKey(key), [key, node.value ?? (node.isList ? [] : null)]);
    }
    return secrets;
  };
}

/** Edits the store under its lock. `change` returns whether there is anything to write. */
export async function updateStore(file: string, change: (secrets: Secrets) => boolean): Promise<void> {
  const read = await secretsReader();
  fs.mkdirSync(paths.dirname(file), { recursive: true, mode: 0o700 });
  await updateFile(
    file,
    (bytes) => {
      const secrets = read(file, bytes);
      if (!change(secrets)) return undefined;
      const written = Buffer.from(`${JSON.stringify(Object.fromEntries(secrets.values()), null, 2)}\n`);
      // A key past the limits would make a store that nothing can open again.
      read(file, written);
      return written;
    },
    0o600,
  );
}
