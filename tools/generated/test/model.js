// The rules of docs/settings.md, written as simply as they can be, with no thought for names, speed or errors.
import { memberFor } from "./types.js";

export const DEFAULTS = "schema defaults";

/** The edits that no later one has replaced. Each has the name of its `layer`. */
function standing(type, edits) {
  const lastText = edits.findLast((edit) => edit.text || edit.form === "value");
  // Of two texts for one key, the later takes the earlier's place.
  const left = edits.filter((edit) => edit === lastText || edit.form !== "section" || !edit.text);
  const replaces = ({ form }) => form === "null" || form === "list" || (form === "value" && type.kind === "either");
  const last = left.findLastIndex(replaces);
  return { kept: left.slice(Math.max(0, last)), isCleared: last >= 0 };
}

const editsUnder = (edits, name) =>
  edits.flatMap(({ keys, layer }) => (keys && name in keys ? { ...keys[name], layer } : []));

const namesIn = (under, edits) => [
  ...new Set([...Object.keys(under ?? {}), ...edits.flatMap(({ keys }) => Object.keys(keys ?? {}))]),
];

/** Gives the schema's input with all defaults, the required keys that have no value, and each single value. */
export function modelOf(top, layers, requiredIn = []) {
  const missing = [];
  const leaves = [];

  function properties(type, key, edits, under) {
    const entries = type.properties.map(({ name, type, required, fallback }) => {
      const path = key ? `${key}:${name}` : name;
      const value = settle(type, path, editsUnder(edits, name), under?.[name], fallback);
      if (value !== undefined || !required) return [name, value];
      // A required section or record is made, so that its defaults apply.
      if (type.kind === "object" || type.kind === "record") return [name, read(type, path, [], undefined)];
      const isEmptied = type.structure?.kind === "object" && editsUnder(edits, name).length > 0;
      if (isEmptied) return [name, read(type.structure, path, [], undefined)];
      missing.push(path);
      return [name, undefined];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  function children(type, key, edits, under, names) {
    const entries = names.map((name) => [
      name,
      settle(type.item, `${key}:${name}`, editsUnder(edits, name), under?.[name]),
    ]);
    return entries.filter(([, value]) => value !== undefined);
  }

  function read(type, key, edits, under) {
    const last = edits.at(-1);
    switch (type.kind) {
      case "object":
        return properties(type, key, edits, under);
      case "record":
        return Object.fromEntries(children(type, key, edits, under, namesIn(under, edits)));
      case "list":
        return children(type, key, edits, under, namesIn(under, edits).sort()).map(([, item]) => item);
      case "nullable":
        return read(type.inner, key, edits, under ?? undefined);
      case "either":
        if (last.form === "value") return read(type.single, key, edits);
        return read(type.structure, key, edits, typeof under === "object" ? under : undefined);
      case "tagged": {
        const kind = editsUnder(edits, "kind").at(-1).value;
        return read(memberFor(type, { kind }), key, edits, under?.kind === kind ? under : undefined);
      }
      default:
        leaves.push({ key, value: last.value, layer: last.layer });
        return last.value;
    }
  }

  function useDefault(key, value) {
    if (typeof value !== "object" && value !== undefined) leaves.push({ key, value, layer: DEFAULTS });
    else for (const [name, inner] of Object.entries(value ?? {})) useDefault(`${key}:${name}`, inner);
    return value;
  }

  /** `piece` is the key's part of a default above it, and `own` is its own default. */
  function settle(type, key, edits, piece, own) {
    const { kept, isCleared } = standing(type, edits);
    const fallback = isCleared || piece === undefined ? own : piece;
    if (kept.at(-1)?.form === "null" && type.kind === "nullable") return null;
    if (!kept.length || kept.at(-1).form === "null") return useDefault(key, fallback);
    return read(type, key, kept, isCleared ? undefined : fallback);
  }

  const input = properties(
    top,
    "",
    layers.map(({ name, keys }) => ({ keys, layer: name })),
    undefined,
  );
  // An empty list is a value, and an empty section is none.
  const hasValue = (value) =>
    Array.isArray(value) ||
    (typeof value === "object" ? Object.values(value ?? {}).some(hasValue) : value !== undefined);
  missing.push(...requiredIn.filter((name) => !hasValue(input[name])));
  return { input, missing, leaves };
}
