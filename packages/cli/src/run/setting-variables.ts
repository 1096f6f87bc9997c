import type { SchemaPart } from "@confstack/binder";
import { type ConfigurationSnapshot, joinKey } from "@confstack/core";
import type { App } from "../load.js";
import { rootOf, somePart } from "../schema/settings.js";
import { jsonOf, textOf } from "../schema/values.js";
import { valuesIn } from "../selection.js";

const DEFAULTS = "schema defaults";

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
    if (output !== undefined && !somePart(part, ({ transforms }) => transforms)) {
      if (textOf(output) === undefined) return output === null ? undefined : jsonOf(output);
      // In a union, the text of a default could bind to another member.
      const kinds = new Set(part.values.map(({ type }) => type));
      const isClear = !part.takesAnything && (kinds.size === 1 || typeof output !== "string");
      return text ?? (isClear ? textOf(output) : undefined);
    }
    return hasChildren && text === undefined ? jsonOf(config.getSection(key).toObject()) : undefined;
  }

  function variablesIn(section: SchemaPart, path: string | undefined, bound: unknown): SettingVariable[] {
    return [...(section.properties ?? [])].flatMap(([property, part]) => {
      const key = joinKey(path, property);
      const value = section.transforms ? undefined : (bound as Record<string, unknown> | undefined)?.[property];
      if (value === undefined && !config.getSection(key).exists()) return [];
      const isGroup = part.properties?.size && writtenAt(config, key).text === undefined;
      if (
        isGroup &&
        !Array.isArray(value) &&
        textOf(value) === undefined &&
        !config.getSection(key).getNode()?.isList
      ) {
        return variablesIn(part, key, part.transforms ? undefined : value);
      }
      const [name] = definition.variablesFor(key);
      const text = textFor(part, key, part.transforms ? undefined : value);
      return name === undefined || text === undefined ? [] : { key, name, text };
    });
  }

  return variablesIn(rootOf(definition), undefined, inspection.bind());
}
