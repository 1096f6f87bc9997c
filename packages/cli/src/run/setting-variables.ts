import type { SchemaPart } from "@confstack/binder";
import { type ConfigurationSection, describeOrigin } from "@confstack/core";
import type { App } from "../load.js";
import { hasTransform, rootOf } from "../schema/settings.js";
import { jsonOf, textOf } from "../schema/values.js";

const DEFAULTS = "schema defaults";

const member = (value: unknown, name: string) => (value as Record<string, unknown> | undefined)?.[name];

/** A setting's value as one variable would hold it. */
export interface SettingVariable {
  readonly key: string;
  readonly name: string;
  readonly text: string;
}

const isDefault = ({ root, path }: ConfigurationSection) => root.explain(path).provider === DEFAULTS;

/** Whether a key's text is all that the sources say about it and about the keys under it. */
function isWholeText(section: ConfigurationSection): boolean {
  if (section.value === undefined || isDefault(section)) return false;
  const origin = describeOrigin(section.root.explain(section.path));
  const inner = section.getNode()?.isOpened ? section.entries().map(([key]) => section.root.explain(key)) : [];
  return inner.every((each) => [undefined, DEFAULTS].includes(each.provider) || describeOrigin(each) === origin);
}

/** A section as JSON that a file might have had, with its defaults or without. */
function asWritten(section: ConfigurationSection, withDefaults: boolean): unknown {
  const { value, type, isList, isEmptySection, childCount } = section.getNode() ?? {};
  if (!childCount && !withDefaults && isDefault(section)) return undefined;
  if (!childCount)
    return isList ? [] : isEmptySection ? {} : type && isJson(value) ? JSON.parse(value) : (value ?? null);
  const entries = section.getChildren().map((child) => [child.key, asWritten(child, withDefaults)] as const);
  const areItems = isList || entries.every(([key]) => /^\d+$/.test(key));
  return areItems ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Whether a number or a boolean stays as it is written. */
const isJson = (text: string | null | undefined): text is string =>
  text === "true" || text === "false" || `${Number(text)}` === text;

/** A bound value with the nulls that the sources wrote, which must go on clearing what lower layers have. */
function withNulls(output: unknown, section: ConfigurationSection): unknown {
  if (typeof output !== "object" || output === null || Array.isArray(output) || textOf(output)) return output;
  const nulls = section.getChildren().filter((child) => child.getNode()?.value === null && !child.getNode()?.isList);
  const kept = Object.entries(output).filter(([, value]) => value !== undefined);
  return {
    ...Object.fromEntries(kept.map(([name, value]) => [name, withNulls(value, section.getSection(name))])),
    ...Object.fromEntries(nulls.flatMap(({ key }) => (member(output, key) === undefined ? [[key, null]] : []))),
  };
}

/**
 * A variable for each setting, with text that binds to the value that the setting has now. A setting for which no
 * such text is known gets none, and a program that loads the definition finds it where this one did.
 */
export function settingVariables({ definition, inspection }: App): SettingVariable[] {
  const config = inspection.config.snapshot();
  const bound = inspection.bind();

  /** Past a transform, only trying a text as the input can tell. */
  function givesSameSettings(key: string, text: string): boolean {
    try {
      inspection.config.set(key, text);
      return process.getBuiltinModule("node:util").isDeepStrictEqual(inspection.bind(), bound);
    } catch {
      return false;
    } finally {
      inspection.config.set(key, undefined);
    }
  }

  /** `output` is the bound value, or `undefined` where a transform has hidden the input. */
  function textFor(part: SchemaPart, section: ConfigurationSection, output: unknown): string | undefined {
    // A file's number would arrive as text where the schema names no type.
    if (part.takesAnything && section.getNode()?.type && !isDefault(section)) return undefined;
    if (isWholeText(section)) return section.value;
    if (output === null) return undefined;
    if (output !== undefined && !hasTransform(part)) {
      if (textOf(output) === undefined) return jsonOf(withNulls(output, section));
      // In a union, the text of a default could bind to another member.
      const kinds = new Set(part.values.map(({ type }) => type));
      return !part.takesAnything && (kinds.size === 1 || typeof output !== "string") ? textOf(output) : undefined;
    }
    const { childCount, isList } = section.getNode() ?? {};
    const texts = childCount || isList ? [false, true].map((all) => jsonOf(asWritten(section, all))) : [section.value];
    return texts.find((text) => text && givesSameSettings(section.path, text));
  }

  function variablesIn(parent: SchemaPart, above: string | undefined, output: unknown): SettingVariable[] {
    return [...(parent.properties ?? [])].flatMap(([property, part]) => {
      const section = config.getSection(above === undefined ? property : `${above}:${property}`);
      const node = section.getNode();
      if (!node) return [];
      const value = parent.transforms || part.transforms ? undefined : member(output, property);
      const isSingle = section.value !== undefined && !node.isOpened && part.values.length > 0;
      const isGroup = !!part.properties?.size && !node.isList && !isSingle && textOf(value) === undefined;
      const inner = isGroup ? variablesIn(part, section.path, value) : [];
      // A variable that holds a section as text must get a new one, or it would go on saying the old.
      const [name] = isGroup && !node.isOpened ? [] : definition.variablesFor(section.path);
      const text = name === undefined ? undefined : textFor(part, section, value);
      return name === undefined || text === undefined ? inner : [{ key: section.path, name, text }, ...inner];
    });
  }

  return variablesIn(rootOf(definition), undefined, bound);
}
