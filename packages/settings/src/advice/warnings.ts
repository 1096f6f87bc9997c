import { type ConfigurationRoot, describeOrigin, foldKey, printable, quote, type ValueOrigin } from "@confstack/core";
import { isEncrypted } from "@confstack/encryption";
import { isForOtherTools } from "@confstack/env-vars";
import type { SettingsWarning } from "../definition/options.js";
import { SCHEMA_DEFAULTS } from "../layers/resolving.js";
import type { Stack } from "../layers/stack.js";
import type { BindingContext } from "../live/binding.js";
import { isVariable, type OldName } from "../names/mapping.js";
import type { Names } from "../names/names.js";
import { partAt } from "../names/parts.js";

type Place = Partial<Pick<ValueOrigin, "provider" | "location">>;

const ENVIRONMENT_VARIABLES = ["DOTNET_ENVIRONMENT", "ASPNETCORE_ENVIRONMENT", "NODE_ENV"];

function warning(code: string, key: string, { provider, location }: Place, text: string): SettingsWarning {
  const message = [describeOrigin({ provider, location }), printable(text)].filter(Boolean).join(": ");
  return { code, message, key, ...(location && { location }) };
}

/** The origin of a key's value or, for a section, of the first value in it that a layer wrote. */
function firstOrigin(config: ConfigurationRoot, key: string): ValueOrigin | undefined {
  for (const [each] of config.getSection(key).entries()) {
    const origin = config.explain(each);
    if (origin.value !== undefined && origin.provider !== SCHEMA_DEFAULTS) return origin;
  }
  return undefined;
}

export const restartWarning = (key: string, config: ConfigurationRoot): SettingsWarning =>
  warning(
    "RESTART_REQUIRED",
    key,
    firstOrigin(config, key) ?? {},
    `key ${quote(key)} has changed, and keeps its first value until a restart.`,
  );

function renamedWarning(names: Names, { written, key, provider }: OldName): SettingsWarning {
  const location = provider.locate?.(written);
  const advised = (isVariable(provider) && names.variablesFor(key)[0]) || quote(key);
  const text = `${quote(location?.variable ?? written)} has been renamed. Write ${advised}.`;
  return warning("RENAMED", key, { provider: provider.name, location }, text);
}

function noticeWarnings({ plan, resolving }: BindingContext, config: ConfigurationRoot): SettingsWarning[] {
  return resolving.resolutionOf(config).notices.flatMap(({ kind, key }) => {
    const origin = firstOrigin(
      config,
      kind === "ignored keys" ? `${key}:${config.getSection(key).getChildren()[0]?.key}` : key,
    );
    if (!origin) return [];
    if (kind === "deprecated") {
      const advice = plan.names.root && partAt(plan.names.root, key.split(":"))?.description;
      return warning("DEPRECATED", key, origin, `key ${quote(key)} is deprecated${advice ? `: ${advice}` : "."}`);
    }
    if (kind === "ignored keys") {
      return warning(
        "IGNORED_VALUE",
        key,
        origin,
        `key ${quote(origin.key)} is ignored, since ${quote(key)} has a value of its own.`,
      );
    }
    // Left encrypted, as by `check --no-decrypt`, it may hold the section as JSON.
    if (isEncrypted(config.get(key) ?? "")) return [];
    const isFromVariable = isVariable(config.providers[config.layerOf(key) ?? -1]);
    if (isFromVariable && !plan.options.envPrefix && isForOtherTools(origin.writtenAs ?? key)) return [];
    return warning(
      "IGNORED_VALUE",
      key,
      origin,
      `key ${quote(key)} is a section, so this value is ignored. Set its keys, or give it as JSON.`,
    );
  });
}

/** A schema may give NODE_ENV a default, which has no say in which files are read. */
function environmentWarnings({ plan, environment }: BindingContext, config: ConfigurationRoot): SettingsWarning[] {
  return ENVIRONMENT_VARIABLES.flatMap((variable) => {
    const key = plan.names.keyFor(variable);
    const { provider, value = "" } = key === undefined ? { provider: undefined } : config.explain(key);
    if (key === undefined || provider !== SCHEMA_DEFAULTS || environment.is(value)) return [];
    const text = `key ${quote(key)} has the default ${quote(value)}, but the files of ${environment.name} were read. Set ${variable}.`;
    return warning("ENVIRONMENT_MISMATCH", key, {}, text);
  });
}

/** APP__DB__HOST under the prefix APP_, and APP_DB_HOST under APP__. */
function prefixWarnings({ plan }: BindingContext, stack: Stack): SettingsWarning[] {
  const { envPrefix = "", env = process.env } = plan.options;
  const stem = envPrefix.replace(/[_:]+$/, "");
  return [...stack.unprefixed].flatMap((variable) => {
    if (!foldKey(variable).startsWith(foldKey(`${stem}_`))) return [];
    const meant = envPrefix + variable.slice(stem.length).replace(/^_+/, "");
    const key = plan.names.setBy(meant)?.path.join(":");
    const line = key === undefined || env[variable] ? undefined : stack.dotenvVariables().get(variable);
    if (key === undefined || !(line || env[variable])) return [];
    const location = line ? { file: line.file, line: line.line } : { variable };
    return warning(
      "LIKELY_TYPO",
      key,
      { location },
      `no setting reads ${variable}, as the prefix is ${envPrefix}. Did you mean ${meant}?`,
    );
  });
}

/** All that is worth a warning in one generation. `stack` is `undefined` where nothing is read from the machine. */
export function warningsOf(
  context: BindingContext,
  config: ConfigurationRoot,
  oldNames: readonly OldName[],
  stack?: Stack,
) {
  return [
    ...oldNames.map((oldName) => renamedWarning(context.plan.names, oldName)),
    ...noticeWarnings(context, config),
    ...(stack ? [...environmentWarnings(context, config), ...prefixWarnings(context, stack)] : []),
  ];
}

const toConsole = ({ message }: SettingsWarning) => console.warn(`confstack: ${message}`);

/** Returns a function that takes each generation's warnings, and passes on those that are new. */
export function createWarner(onWarning = toConsole): (warnings: readonly SettingsWarning[]) => void {
  let heard = new Set<string>();
  return (warnings) => {
    // An old name is seen only when its own layer loads, so its absence says nothing.
    const now = new Set([...heard].filter((identity) => identity.startsWith("RENAMED")));
    const before = heard;
    heard = now;
    for (const each of warnings) {
      // An edit above a line moves it, and makes no new warning of it.
      const identity = `${each.code} ${each.message.replace(/:\d+: /, "")}`;
      const isNew = !before.has(identity) && !now.has(identity);
      now.add(identity);
      if (isNew) onWarning(each);
    }
  };
}
