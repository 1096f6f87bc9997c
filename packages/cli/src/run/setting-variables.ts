import type { SchemaPart } from "@confstack/binder";
import type { ConfigurationSnapshot } from "@confstack/core";
import type { App } from "../load.js";
import { hasTransform, rootOf } from "../schema/settings.js";
import { jsonOf, textOf } from "../schema/values.js";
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
    if (text !== undefined && !hasChildren) return text;
    if (output !== undefined && !hasTransform(part)) {
      if (textOf(output) === undefined) return output === null ? undefined : jsonOf(output);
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
      return name === undefined || text === undefined ? [] : { key, name, text };
    });
  }

  return variablesIn(rootOf(definition), [], inspection.bind());
}
