import { flatName, joinKey, printable } from "@confstack/core";
import { isForOtherTools } from "@confstack/env-vars";
import { type Draft, descendants, isMixed, newDraft, propertyName } from "./draft.js";
import { ENVIRONMENT, type Layer } from "./find-files.js";
import { inferDefault, inferType, isAlwaysSet } from "./infer.js";

export type Language = "ts" | "mjs" | "cjs";

/** Everything that comes from a file enters the code through here. */
const literal = (text: string) => printable(JSON.stringify(text));

const propertyKey = (name: string) => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name));

/** .NET's own sections whose keys are data. */
const RECORDS = /^(LOGLEVEL|CONNECTIONSTRINGS|OVERRIDE)$/;

function isRecord({ name, children, hasTwins }: Draft): boolean {
  const members = [...children.values()];
  const areNames = (pattern: RegExp) => members.every((member) => pattern.test(member.name));
  if (hasTwins || RECORDS.test(flatName(name)) || !areNames(/^\d*\p{L}[\p{L}\d_-]*$/u)) return true;
  // Keys such as 360p and 720p are data, but 2fa among keys of other shapes is a name.
  return !areNames(/^\p{L}/u) && !isMixed(merged(members, name));
}

/** A record's values as one. */
function merged(drafts: readonly Draft[], name: string): Draft {
  const whole = newDraft(name);
  for (const draft of drafts) {
    whole.samples.push(...draft.samples);
    whole.hasTwins ||= draft.hasTwins;
  }
  const children = drafts.flatMap((draft) => [...draft.children]);
  for (const [flat, first] of children) {
    if (whole.children.has(flat)) continue;
    const same = children.filter(([other]) => other === flat).map(([, child]) => child);
    whole.children.set(flat, merged(same, first.name));
  }
  const items = drafts.flatMap((draft) => draft.items ?? []);
  return items.length ? { ...whole, items: merged(items, name) } : whole;
}

interface Place {
  /** The key as the files write it. */
  readonly written: string | undefined;
  /** The schema's names, or `undefined` inside a list or a record. */
  readonly path: readonly string[] | undefined;
  /** Whether a file clears a section above it. */
  readonly mayBeCleared: boolean;
  readonly indent: string;
}

/** A setting of the definition, and the variables that the files set it with. */
export interface Declared {
  readonly path: readonly string[];
  readonly variables: readonly string[];
  /** Whether the project has said that these are its variables. */
  readonly isMapped: boolean;
}

/** The zod code for a draft, and the settings in it. */
export function schemaCode(root: Draft): { code: string; settings: Declared[] } {
  const settings: Declared[] = [];

  function objectCode(draft: Draft, place: Place): string {
    const indent = `${place.indent}  `;
    const mayBeCleared = place.mayBeCleared || draft.samples.length > 0;
    const lines = [...draft.children.values()].map((child) => {
      const name = propertyName(child.name);
      const inner = {
        written: joinKey(place.written, child.name),
        path: place.path && [...place.path, name],
        mayBeCleared,
        indent,
      };
      const description = child.description ? `.describe(${literal(child.description)})` : "";
      return `${indent}${propertyKey(name)}: ${propertyCode(child, inner)}${description},\n`;
    });
    return `z.object({\n${lines.join("")}${place.indent}})`;
  }

  function typeCode(draft: Draft, place: Place): string {
    const { samples, children, items } = draft;
    const hasText = samples.some(({ text }) => text !== undefined);
    const inside = { ...place, path: undefined };
    if (isMixed(draft)) return "z.unknown()";
    if (items) return `z.array(${memberCode(items, inside)})`;
    if (children.size && isRecord(draft)) {
      return `z.record(z.string(), ${memberCode(merged([...children.values()], ""), inside)})`;
    }
    if (children.size) return objectCode(draft, place);
    // In JSON, {} and null say nothing of what may come.
    if (draft.holdsJson || (!hasText && !draft.variables.size)) return "z.unknown()";
    return `z.${inferType(place.written ?? "", samples)}()`;
  }

  function memberCode(draft: Draft, place: Place): string {
    const code = typeCode(draft, place);
    return code !== "z.unknown()" && draft.samples.some(({ text }) => text === undefined) ? `${code}.nullish()` : code;
  }

  function propertyCode(draft: Draft, place: Place): string {
    const code = typeCode(draft, place);
    const { path, written = "" } = place;
    const isSection = code.startsWith("z.object");
    const isMapped = draft.mappedVariable !== undefined;
    if (path && (isMapped || !isSection)) settings.push({ path, variables: [...draft.variables], isMapped });
    // A section binds even when it is missing.
    if (path && isSection) return code;
    for (const [{ mappedVariable }, below] of path ? descendants(draft) : []) {
      if (mappedVariable)
        settings.push({ path: [...(path ?? []), ...below], variables: [mappedVariable], isMapped: true });
    }
    if (!path || code === "z.unknown()") return `${code}.optional()`;
    if (draft.samples.some(({ isNull }) => isNull)) return `${code}.nullish()`;
    if (draft.items || draft.children.size) {
      return draft.isInBase && !draft.samples.length && !place.mayBeCleared ? code : `${code}.optional()`;
    }
    // The app does not need what is there for Node or another tool. DEBUG=true is its own switch.
    if (code !== "z.boolean()" && [...draft.variables].some(isForOtherTools)) return `${code}.optional()`;
    const value = inferDefault(written, draft.samples);
    if (value !== undefined) return `${code}.default(${/string|url/.test(code) ? literal(String(value)) : value})`;
    return isAlwaysSet(draft.samples) && !place.mayBeCleared ? code : `${code}.optional()`;
  }

  const code = objectCode(
    { ...root, samples: [] },
    { written: undefined, path: [], mayBeCleared: false, indent: "  " },
  );
  return { code, settings };
}

export const STARTER_SCHEMA = `z.object({
    port: z.int().default(3000).describe("The port to listen on"),
  })`;

interface Parts {
  readonly language: Language;
  readonly packageName: string;
  readonly schema: string;
  /** The definition's `variables`. */
  readonly variables: ReadonlyMap<string, readonly string[]>;
  readonly layers: readonly Layer[];
  /** Whether the environments' files have lower-case names. */
  readonly isLowerCase: boolean;
}

const ADD_FILE = {
  json: ["json", "addJsonFile"],
  yaml: ["yaml", "addYamlFile"],
  toml: ["toml", "addTomlFile"],
  ini: ["ini", "addIniFile"],
  xml: ["xml", "addXmlFile"],
  config: ["xml", "addAppConfigFile"],
  env: ["dotenv", "addDotenvFile"],
} as const;

/** Where a layer's function is imported from: a subpath of the one package, or a package of its own. */
export const moduleFor = ({ format }: Layer, packageName: string) =>
  `${packageName === "confstack" ? "confstack" : "@confstack"}/${ADD_FILE[format][0]}`;

function filesCode({ layers, isLowerCase }: Parts): string[] {
  const calls = layers.map(({ path, format, optional }) => {
    const inTemplate = (text: string) => literal(text).slice(1, -1).replace(/[`$]/g, "\\$&");
    const pieces = path.split(ENVIRONMENT);
    const code = pieces.length > 1 ? `\`${pieces.map(inTemplate).join("${environment}")}\`` : literal(path);
    return `  ${ADD_FILE[format][1]}(builder, ${code}, { ${optional ? "optional: true, " : ""}reloadOnChange: true });`;
  });
  const environment = `  const environment = builder.environment.name${isLowerCase ? ".toLowerCase()" : ""};`;
  const needsName = layers.some(({ path }) => path.includes(ENVIRONMENT));
  return calls.length ? ["sources(builder) {", ...(needsName ? [environment] : []), ...calls, "},"] : [];
}

function variablesCode({ variables }: Parts): string[] {
  const entries = [...variables].map(([key, names]) => {
    const value = names.length > 1 ? `[${names.map(literal).join(", ")}]` : literal(names[0] ?? "");
    return `  ${propertyKey(key)}: ${value},`;
  });
  return entries.length ? ["variables: {", ...entries, "},"] : [];
}

export function definitionCode(parts: Parts): string {
  const { language, packageName, schema, layers } = parts;
  const isCommonJs = language === "cjs";
  const importLine = (name: string, module: string) =>
    isCommonJs ? `const { ${name} } = require("${module}");` : `import { ${name} } from "${module}";`;
  const options = [...filesCode(parts), ...variablesCode(parts)];
  return [
    "// The app's settings. The app, its tests and the confstack command all read this file.",
    importLine("defineSettings", packageName),
    ...new Set(layers.map((layer) => importLine(ADD_FILE[layer.format][1], moduleFor(layer, packageName)))),
    isCommonJs ? 'const z = require("zod");' : 'import * as z from "zod";',
    "",
    `${isCommonJs ? "module.exports =" : "export default"} defineSettings(`,
    `  ${schema},`,
    ...(options.length ? ["  {", ...options.map((line) => `    ${line}`), "  },"] : []),
    ");",
    "",
  ].join("\n");
}
