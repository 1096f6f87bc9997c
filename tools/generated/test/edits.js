// Generates what one layer writes, and spells it out as nested data or as flat names. An edit has one of these forms:
//   { form: "value", value }      { form: "null" }
//   { form: "section", keys }     some properties or entries; none is {}
//   { form: "list", keys }        a whole list
//   { form: "items", keys }       single items by their index, which may leave gaps
// With `text`, it is written as one text: "json", "commas", "pairs" or "null".
import { ENTRY_NAMES, singleValueOf, someOf } from "./types.js";

const isSingle = ({ kind }) => ["text", "integer", "boolean", "transformed"].includes(kind);
const isValue = ({ form }) => form === "value";

/** A flat layer has no `null`, `{}` or lists, other than in text. */
function structure(dice, form, place, shortText, keysIn) {
  const mustBeText = place.isFlat && form === "list";
  const isText = !place.isInText && (mustBeText || dice.chance(25));
  const keys = keysIn({ ...place, isInText: place.isInText || isText, isFlat: place.isFlat && !isText });
  const edits = Object.values(keys);
  if (!isText && !(place.isFlat && !edits.length)) return { form, keys };
  const canBeShort = shortText && edits.length > 0 && edits.every(isValue);
  return { form, keys, text: canBeShort && dice.chance(60) ? shortText : "json" };
}

const editsOf = (dice, names, typeOf, place) =>
  Object.fromEntries(names.map((name) => [name, editOf(dice, typeOf(name), place)]));

export function propertyEdits(dice, { properties }, place) {
  const written = properties.filter(({ name, required }) => name === "kind" || dice.chance(required ? 85 : 45));
  return Object.fromEntries(written.map(({ name, type }) => [name, editOf(dice, type, place)]));
}

function listEdit(dice, { item }, place, takesCommas) {
  const items = (names) => (inner) => editsOf(dice, names, () => item, { ...inner, isItem: true });
  // Within JSON text a list is always whole.
  const indexes = place.isInText || dice.chance(60) ? [] : someOf(dice, ["0", "1", "4"], 45);
  if (indexes.length) return { form: "items", keys: items(indexes)(place) };
  const whole = ["0", "1", "2"].slice(0, dice.below(4));
  return structure(dice, "list", place, takesCommas && isSingle(item) && "commas", items(whole));
}

/** `place` says whether the layer is flat or secret, and whether this lies in a text or is a list's item. */
function editOf(dice, type, { isItem, ...place }) {
  if (type.kind !== "tag" && !isItem && !place.isFlat && dice.chance(6)) return { form: "null" };
  const inner = { ...place, isItem: true };
  switch (type.kind) {
    case "object":
      return structure(dice, "section", place, false, (within) => propertyEdits(dice, type, within));
    case "record": {
      const names = someOf(dice, dice.chance(50) ? ENTRY_NAMES : ENTRY_NAMES.toReversed(), 45);
      // Variables have no order of their own, and are read by name.
      const entries = (within) => editsOf(dice, within.isFlat ? names.toSorted() : names, () => type.item, within);
      return structure(dice, "section", place, isSingle(type.item) && "pairs", entries);
    }
    case "list":
      return listEdit(dice, type, place, true);
    case "nullable": {
      const takesText = ["text", "transformed"].includes(type.inner.kind);
      if (dice.chance(70) || (place.isFlat && takesText)) return editOf(dice, type.inner, inner);
      return place.isFlat ? { form: "null", text: "null" } : { form: "null" };
    }
    case "either":
      if (dice.chance(40)) return editOf(dice, type.single, inner);
      if (type.structure.kind === "list") return listEdit(dice, type.structure, place, false);
      return editOf(dice, type.structure, inner);
    case "tagged":
      return editOf(dice, dice.pick(type.members), inner);
    default:
      return { form: "value", value: singleValueOf(dice, type, type.secret || place.isSecret) };
  }
}

const mapKeys = ({ keys }, map) => Object.entries(keys).map(([name, edit]) => [name, map(edit)]);

function textOf(edit) {
  if (edit.text === "json" || edit.text === "null") return JSON.stringify(toData({ ...edit, text: undefined }));
  const entries = mapKeys(edit, toData);
  return entries.map(([name, value]) => (edit.text === "pairs" ? `${name}=${value}` : value)).join(",");
}

/** As a JSON file has it. */
export function toData(edit) {
  if (edit.text) return textOf(edit);
  if (!edit.keys) return edit.form === "null" ? null : edit.value;
  const entries = mapKeys(edit, toData);
  return edit.form === "list" ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** As pairs of a path and a text. */
export function toFlat(edit, path = []) {
  if (edit.text || !edit.keys) return [[path, `${toData(edit)}`]];
  return Object.entries(edit.keys).flatMap(([name, inner]) => toFlat(inner, [...path, name]));
}
