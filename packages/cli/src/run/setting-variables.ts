import type { SchemaPart } from "@confstack/binder";
import { type ConfigurationSnapshot, describeOrigin } from "@confstack/core";
import type { App } from "../load.js";
import { flatName } from "../names.js";
import { hasTransform, rootOf } from "../schema/settings.js";
import { jsonOf, textOf, variableText } from "../schema/values.js";
import { valuesIn } from "../selection.js";

const DEFAULTS = "schema defaults";

const member = (value: unknown, name: string) => (value as Record<string, unknown> | undefined)?.[name];

/** A setting's value as one variable would hold it. */
export interface SettingVariable {
  readonly key: string;
  readonly name: string;
  readonly text: string;
}

/** The text that the sources gave a key, and whether they gave it anything below. The schema's defaults do not count. */
function writtenAt(config: ConfigurationSnapshot, key: string) {
  const isWritten = (each: string) => config.explain(each).provider !== DEFAULTS;
  const text = config.get(key);
  return {
    text: text !== undefined && isWritten(key) ? text : undefined,
    hasChildren: valuesIn(config.getSection(key).getChildren()).some(([each]) => isWritten(each)),
  };
}

/** Whether every key below JSON text comes from that text. */
function isAllOfSection(config: ConfigurationSnapshot, key: string): boolean {
  const origin = describeOrigin(config.explain(key));
  const origins = valuesIn(config.getSection(key).getChildren()).map(([each]) => config.explain(each));
  return origins.every((each) => each.provider === DEFAULTS || describeOrigin(each) === origin);
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A bound value with the nulls of the text that made it, which must go on clearing what lower layers have. */
function withNulls(output: unknown, written: unknown): unknown {
  if (!isObject(output) || !isObject(written)) return output;
  const writtenBy = new Map(Object.entries(written).map(([name, value]) => [flatName(name), value]));
  const kept = Object.entries(output).filter(([, value]) => value !== undefined);
  const names = new Set(kept.map(([name]) => flatName(name)));
  return Object.fromEntries([
    ...kept.map(([name, value]) => [name, withNulls(value, writtenBy.get(flatName(name)))]),
    ...Object.entries(written).filter(([name, value]) => value === null && !names.has(flatName(name))),
  ]);
}

function parsed(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

/**
 * A variable for each setting, with text that binds to the value that the setting has now. A setting for which no
 * such text is known gets none, and a program that loads the definition finds it where this one did.
 */
export function settingVariables({ definition, inspection }: App): SettingVariable[] {
  const config = inspection.config.snapshot();

  /** `output` is the bound value, or `undefined` where a transform has hidden the input. */
  function textFor(part: SchemaPart, key: string, output: unknown): string | undefined {
    const { text, hasChildren } = writtenAt(config, key);
    // A file's number would arrive as text where the schema names no type.
    if (part.takesAnything && config.getSection(key).getNode()?.type) return undefined;
    if (text !== undefined && (!hasChildren || isAllOfSection(config, key))) return text;
    if (output !== undefined && !hasTransform(part)) {
      if (textOf(output) === undefined) return output === null ? undefined : jsonOf(withNulls(output, parsed(text)));
      // In a union, the text of a default could bind to another member.
      const kinds = new Set(part.values.map(({ type }) => type));
      const isClear = !part.takesAnything && (kinds.size === 1 || typeof output !== "string");
      return text ?? (isClear ? textOf(output) : undefined);
    }
    return hasChildren && text === undefined ? jsonOf(config.getSection(key).toObject()) : undefined;
  }

  /** The default of a transform may be its input or its output. Only trying it as an input can tell. */
  function triedDefault(path: readonly string[], output: unknown): string | undefined {
    const key = path.join(":");
    const section = config.getSection(key);
    const written = writtenAt(config, key);
    if (output === undefined || !section.exists() || written.text !== undefined || written.hasChildren)
      return undefined;
    const text = section.value ?? jsonOf(section.toObject());
    try {
      inspection.config.set(key, text);
      const { isDeepStrictEqual } = process.getBuiltinModule("node:util");
      return isDeepStrictEqual(path.reduce(member, inspection.bind()), output) ? text : undefined;
    } catch {
      return undefined;
    } finally {
      inspection.config.set(key, undefined);
    }
  }

  /** The settings of a section that came as JSON text. Only their bound values take all of that text into account. */
  function variablesInText(section: SchemaPart, above: string, bound: unknown): SettingVariable[] {
    return [...(section.transforms ? [] : (section.properties ?? []))].flatMap(([property, part]) => {
      const key = `${above}:${property}`;
      const value = member(bound, property) ?? undefined;
      if (part.properties?.size && isObject(value)) return variablesInText(part, key, value);
      const [name] = definition.variablesFor(key);
      const kinds = new Set(part.values.map(({ type }) => type));
      const isClear = !hasTransform(part) && !part.takesAnything && (kinds.size <= 1 || typeof value !== "string");
      // An empty variable is not set.
      const text = isClear ? variableText(value) : undefined;
      return name === undefined || !text ? [] : { key, name, text };
    });
  }

  function variablesIn(section: SchemaPart, above: readonly string[], bound: unknown): SettingVariable[] {
    return [...(section.properties ?? [])].flatMap(([property, part]) => {
      const path = [...above, property];
      const key = path.join(":");
      const value = section.transforms ? undefined : member(bound, property);
      if (value === undefined && !config.getSection(key).exists()) return [];
      const isGroup = part.properties?.size && writtenAt(config, key).text === undefined;
      if (
        isGroup &&
        !Array.isArray(value) &&
        textOf(value) === undefined &&
        !config.getSection(key).getNode()?.isList
      ) {
        return variablesIn(part, path, part.transforms ? undefined : value);
      }
      const [name] = definition.variablesFor(key);
      const text =
        textFor(part, key, part.transforms ? undefined : value) ??
        (part.transforms ? triedDefault(path, value) : undefined);
      const own = name === undefined || text === undefined ? [] : [{ key, name, text }];
      return [...own, ...(isObject(value) ? variablesInText(part, key, value) : [])];
    });
  }

  return variablesIn(rootOf(definition), [], inspection.bind());
}
