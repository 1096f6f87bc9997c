import { ConfigurationError, printable, quote } from "@confstack/core";

const { join, resolve } = process.getBuiltinModule("node:path");

export type Variables = Readonly<Record<string, string | undefined>>;

const INVALID_ID = process.platform === "win32" ? /[/\\:*?"<>|]|^[. ]*$/ : /[/\\]|^\.{0,2}$/;

// Where .NET looks when neither APPDATA nor HOME is set: its "application data" folder.
function applicationData(env: Variables): string {
  const home = process.getBuiltinModule("node:os").homedir();
  if (process.platform === "win32") return join(home, "AppData", "Roaming");
  if (process.platform === "darwin") return join(home, "Library", "Application Support");
  return env.XDG_CONFIG_HOME?.startsWith("/") ? env.XDG_CONFIG_HOME : join(home, ".config");
}

/** The `secrets.json` that .NET and confstack share for an id. Throws if the id is not a plain folder name. */
export function userSecretsPath(id: string, env: Variables = process.env): string {
  if (INVALID_ID.test(id) || printable(id) !== id) {
    const message = `The user secrets id ${quote(id)} is not valid. It names one folder, so it cannot be empty or a path.`;
    throw new ConfigurationError("INVALID_ARGUMENT", message);
  }
  if (env.APPDATA) return resolve(env.APPDATA, "Microsoft", "UserSecrets", id, "secrets.json");
  return resolve(env.HOME || applicationData(env), ".microsoft", "usersecrets", id, "secrets.json");
}
