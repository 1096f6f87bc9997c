// A section that came as JSON text has that text and the keys of other layers. Only its bound value has both in one.
import { type ConfigurationSection, foldKey } from "@confstack/core";
import { jsonTextReader } from "../json-text.js";
import type { App } from "../load.js";
import { valuesIn } from "../selection.js";
import { type SettingVariable, settingVariables } from "./setting-variables.js";

type MergedText = SettingVariable & { readonly value: unknown };

const isWithin = (key: string, section: string) => `${foldKey(key)}:`.startsWith(`${foldKey(section)}:`);

/** The sections and lists among those given that JSON text has a part in, as the app gets them. */
export async function mergedJsonTexts(app: App, sections: readonly ConfigurationSection[]): Promise<MergedText[]> {
  const { config } = app.inspection;
  const readJson = await jsonTextReader();
  const holders = valuesIn([config]).filter(
    ([key, text]) => config.getSection(key).getChildren().length && readJson(text),
  );
  if (!holders.length) return [];
  return settingVariables(app).flatMap((variable) => {
    const { key, text } = variable;
    const isWanted =
      sections.some(({ path }) => isWithin(key, path)) && holders.some(([holder]) => isWithin(key, holder));
    const json = isWanted && config.getSection(key).getChildren().length ? readJson(text) : undefined;
    return json ? { ...variable, value: json.toObject() } : [];
  });
}

/** A section as plain data, with the merged values in their places. */
export function valueWith(section: ConfigurationSection, merged: readonly MergedText[]): unknown {
  const inside = merged.filter(({ key }) => isWithin(key, section.path));
  if (!inside.length) return section.toObject();
  const whole = inside.find(({ key }) => isWithin(section.path, key));
  if (whole) return whole.value;
  return Object.fromEntries(section.getChildren().map((child) => [child.key, valueWith(child, inside)]));
}
