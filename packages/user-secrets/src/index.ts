import { type ConfigurationBuilder, ConfigurationError, printable } from "@confstack/core";
import { type FileOptions, fileSource } from "@confstack/file";
import { parseTypedJson } from "@confstack/json";
import { findUserSecretsId } from "./project-id.js";
import { userSecretsPath } from "./store-path.js";

export { findUserSecretsId, userSecretsPath };

/** Options of `addUserSecrets`. */
export interface UserSecretsOptions extends Pick<FileOptions, "reloadOnChange" | "polling"> {
  /** Default: `userSecretsId` in the nearest package.json, else that of a .csproj in the base path. */
  readonly id?: string;
  /** With no id or no store yet, the layer is empty and not an error. Default: true. */
  readonly optional?: boolean;
  /** Where APPDATA and HOME are read from. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** Adds a developer's secrets, kept outside the project in the same store as .NET's. All its values are masked. */
export function addUserSecrets<Builder extends ConfigurationBuilder>(
  builder: Builder,
  { id, optional = true, env, reloadOnChange, polling }: UserSecretsOptions = {},
): Builder {
  return builder.add({
    build(context) {
      const found = id ?? findUserSecretsId(context.basePath);
      if (found !== undefined) {
        const options = { optional, reloadOnChange, polling, secret: true };
        return fileSource(userSecretsPath(found, env), parseTypedJson, options).build(context);
      }
      const name = "user secrets";
      if (optional) return { name, secret: true, load: () => ({}) };
      const message = `No user secrets id was found for ${context.basePath}. Pass { id }, or run "confstack secrets init".`;
      throw new ConfigurationError("INVALID_ARGUMENT", printable(message), { source: name });
    },
  });
}
