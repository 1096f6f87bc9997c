import { ConfigurationBuilder, type ConfigurationProvider, looksSecret, quote } from "@confstack/core";
import { isForOtherTools } from "@confstack/env-vars";
import { namesReferredTo } from "../dotenv-text.js";
import { ENVIRONMENT_VARIABLES } from "../environments.js";
import { withFlagWarnings } from "../flags/check.js";
import { FORMATS, formatByName } from "../formats.js";
import { jsonTextReader } from "../json-text.js";
import type { App } from "../load.js";
import { fs, isRegularFile } from "../paths.js";
import { type Problem, problemAt } from "../problems.js";
import { valuesIn } from "../selection.js";
import { isTracked } from "./git.js";
import { holdsSecret, ownText } from "./plain-secrets.js";

const filesOf = (provider: ConfigurationProvider) =>
  (provider.files ?? []).map(({ path }) => path).filter(isRegularFile);

function unreadKeys({ definition, inspection }: App): Problem[] {
  const dotenvFiles = inspection.config.providers.flatMap(filesOf).filter((file) => formatByName(file) === "env");
  const usedOtherwise = new Set([
    ...ENVIRONMENT_VARIABLES,
    ...dotenvFiles.flatMap((file) => namesReferredTo(fs.readFileSync(file, "utf8"))),
  ]);
  return inspection.unreadKeys().flatMap((unread) => {
    const { key, kind, meant } = unread;
    // Most variables belong to other programs.
    if (kind === "variable" && meant === undefined) return [];
    const name = (definition.envPrefix ?? "") + key.replaceAll(":", "__");
    if (kind !== "file" && (usedOtherwise.has(name) || (isForOtherTools(name) && meant === undefined))) return [];
    if (meant === undefined) return problemAt(unread, "UNREAD_KEY", `no setting reads ${quote(key)}.`);
    const advised = kind === "file" ? quote(meant) : (definition.variablesFor(meant)[0] ?? quote(meant));
    return problemAt(unread, "LIKELY_TYPO", `no setting reads ${quote(key)}. Did you mean ${advised}?`);
  });
}

/** Whoever blanks a list most likely means to empty it, and gets that of a lower layer. */
function blankLists({ inspection: { config, blanks } }: App): Problem[] {
  return (blanks?.() ?? []).flatMap(({ key, variable, location }) => {
    const text = `${variable} is empty, which counts as not set, so ${quote(key)} keeps its items. Write [] to empty a list.`;
    return config.getSection(key).getNode()?.child("0") ? problemAt({ key, location }, "BLANK_VALUE", text) : [];
  });
}

/** A file alone: still encrypted, with its references, and with the values that later layers hide. */
async function readAsWritten(file: string) {
  const format = formatByName(file);
  if (!format) return undefined;
  const builder = new ConfigurationBuilder();
  const options = { repeats: "last", documents: "merge", ignoreIncludes: true, maxKeys: Infinity, maxBytes: Infinity };
  (await FORMATS[format]())(builder, file, options);
  try {
    return builder.build().snapshot();
  } catch {
    // The app reads it with an option that is not known here, such as an encoding.
    return undefined;
  }
}

async function secretsIn(
  file: string,
  provider: ConfigurationProvider,
  { definition, inspection }: App,
): Promise<Problem[]> {
  const tracked = isTracked(file);
  const isPrivate = provider.secret || formatByName(file) === "env";
  // With no repository to ask, a file is judged by its kind.
  if (!(tracked ?? !isPrivate)) return [];
  const config = await readAsWritten(file);
  if (!config) return [];
  const { isEncrypted } = await import("@confstack/encryption");
  const readJson = await jsonTextReader();

  function isSecret(key: string, value: string): boolean {
    if (isEncrypted(value) || !ownText(value)) return false;
    // It names a file that holds the secret.
    if (/_FILE$/i.test(key) && definition.keyFor(key) === undefined) return false;
    if (provider.secret || holdsSecret(key, value, (name) => config?.get(key.replace(/[^:]*$/, name)))) return true;
    // Resolving a name is slow, and a nested key that the app's configuration has needs none.
    const isResolved = key.includes(":") && inspection.config.get(key) !== undefined;
    const setting = isResolved ? key : definition.keyFor(key);
    if (setting === undefined) return false;
    const json = readJson(value);
    if (!json) return definition.isSecret(setting) && !looksSecret(setting);
    // A section that could hold a secret need not hold one.
    return valuesIn([json]).some(([inner, text]) => isSecret(setting + inner.slice(json.path.length), text));
  }

  const where = tracked ? ", and git tracks the file" : "";
  const remedy = /^(json|yaml|env)$/.test(formatByName(file) ?? "") ? 'Use "confstack encrypt", or move' : "Move";
  return valuesIn([config])
    .filter(([key, value]) => isSecret(key, value))
    .map(([key]) => {
      const text = `key ${quote(key)} holds a secret in plain text${where}. ${remedy} it to a file that git ignores.`;
      const place = { key, provider: provider.name, location: config.explain(key).location };
      return problemAt(place, tracked ? "TRACKED_SECRET" : "PLAIN_SECRET", text);
    });
}

/** The warnings about keys and values, whatever layer gives them. */
export const warningsOfSettings = (app: App) =>
  withFlagWarnings(app, [...(app.inspection.warnings?.() ?? []), ...blankLists(app), ...unreadKeys(app)]);

/** The warnings that a definition makes possible. */
export async function warningsForApp(app: App): Promise<Problem[]> {
  const warnings = [warningsOfSettings(app)];
  for (const provider of app.inspection.config.providers) {
    for (const file of filesOf(provider)) warnings.push(await secretsIn(file, provider, app));
  }
  return warnings.flat();
}
