import {
  type ConfigurationBuilder,
  type ConfigurationProvider,
  type ConfigurationSnapshot,
  foldKey,
} from "@confstack/core";
import { connectionEntries, type Entry, keyOf, type Variables } from "./variables.js";

/** Options of `addAzureAppService`. */
export interface AzureAppServiceOptions {
  /** The variables to read, at every load. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Masks every value in diagnostics, not only those known to be secrets. Default: false. */
  readonly secret?: boolean;
}

const SECRET_VARIABLE = /SECRET$|_KEY$|CONNECTION_?STRING|CONNSTR_|SAS_?UR[IL]/i;
const SECRET_POINTER = /^(WEBSITE_AUTH_.*SECRET)_SETTING_NAME$/i;
const APP_SETTING = /^APPSETTING_/i;

function readEntries(env: Variables): Map<string, Entry & { variable: string }> {
  // Sorted, so that the winner among names that differ only in case is the same on every run.
  const variables = Object.keys(env)
    .sort()
    .flatMap((variable) => (env[variable] === undefined ? [] : [{ variable, value: env[variable] }]));
  const byName = new Map(variables.map((found) => [foldKey(found.variable), found]));
  const entries = new Map<string, Entry & { variable: string }>();
  const add = (entry: Entry, variable: string) => entries.set(foldKey(entry.key), { ...entry, variable });

  // A client secret may live in an app setting of any name, which a …_SECRET_SETTING_NAME variable points to.
  const secretSettings = new Set<string>();
  for (const { variable, value } of variables) {
    const key = keyOf(SECRET_POINTER.exec(variable)?.[1] ?? "");
    if (!key) continue;
    secretSettings.add(foldKey(value));
    const target = byName.get(foldKey(`APPSETTING_${value}`)) ?? byName.get(foldKey(value));
    if (target) add({ key, value: target.value, secret: true }, target.variable);
  }

  for (const { variable, value } of variables) {
    const key = keyOf(variable);
    const secret = SECRET_VARIABLE.test(variable) || secretSettings.has(foldKey(variable.replace(APP_SETTING, "")));
    if (!key) for (const entry of connectionEntries(variable, value) ?? []) add(entry, variable);
    else if (value || !entries.has(foldKey(key))) add({ key, value, secret }, variable);
  }
  return entries;
}

function createProvider({ env, secret }: AzureAppServiceOptions): ConfigurationProvider {
  const provider: ConfigurationProvider = {
    name: "Azure App Service",
    secret,
    keyFor: keyOf,
    load() {
      const entries = readEntries(env ?? process.env);
      provider.isSecret = (key) => entries.get(foldKey(key))?.secret === true;
      provider.locate = (key) => {
        const entry = entries.get(foldKey(key));
        return entry && { variable: entry.variable };
      };
      return new Map(Array.from(entries.values(), ({ key, value }) => [key, value]));
    },
  };
  return provider;
}

/** Adds the variables that Azure App Service sets, under `ConnectionStrings`, `Data` and `AzureAppService`. */
export function addAzureAppService<Builder extends ConfigurationBuilder>(
  builder: Builder,
  options: AzureAppServiceOptions | ((earlier: ConfigurationSnapshot) => AzureAppServiceOptions | undefined) = {},
): Builder {
  const sourceOf = (chosen: AzureAppServiceOptions) => ({ build: () => createProvider(chosen) });
  if (typeof options !== "function") return builder.add(sourceOf(options));
  return builder.add((earlier) => {
    const chosen = options(earlier);
    return chosen && sourceOf(chosen);
  });
}
