import { joinKey, printable } from "@confstack/core";
import { flatName, isForOtherTools } from "../names.js";
import { type Draft, isMixed, newDraft, propertyName } from "./draft.js";
import { inferDefault, inferType, isAlwaysSet } from "./infer.js";

export type Language = "ts" | "mjs" | "cjs";

/** Everything that comes from a file enters the code through here. */
const literal = (text: string) => printable(JSON.stringify(text));

const propertyKey = (name: string) => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name));

/** .NET's own sections whose keys are data. */
const RECORDS = /^(LOGLEVEL|CONNECTIONSTRINGS|OVERRIDE)$/;

const isRecord = ({ name, children, hasTwins }: Draft) =>
  hasTwins ||
  RECORDS.test(flatName(name)) ||
  [...children.values()].some((child) => !/^\p{L}[\p{L}\d_-]*$/u.test(child.name));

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
    if (!hasText && !draft.variables.size) return "z.unknown()";
    return `z.${inferType(place.written ?? "", samples)}()`;
  }

  function memberCode(draft: Draft, place: Place): string {
    const code = typeCode(draft, place);
    return code !== "z.unknown()" && draft.samples.some(({ text }) => text === undefined) ? `${code}.nullish()` : code;
  }

  function propertyCode(draft: Draft, place: Place): string {
    const code = typeCode(draft, place);
    const { path, written = "" } = place;
    // A section binds even when it is missing.
    if (path && code.startsWith("z.object")) return code;
    if (path) settings.push({ path, variables: [...draft.variables] });
    if (!path || draft.items || draft.children.size || code === "z.unknown()") return `${code}.optional()`;
    // The app does not need what is there for Node or another tool. DEBUG=true is its own switch.
    if (code !== "z.boolean()" && [...draft.variables].some(isForOtherTools)) return `${code}.optional()`;
    const text = inferDefault(written, draft.samples);
    if (text !== undefined) return `${code}.default(${/string|url/.test(code) ? literal(text) : text.toLowerCase()})`;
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
}

export function definitionCode({ language, packageName, schema, variables }: Parts): string {
  const entries = [...variables].map(([key, names]) => {
    const value = names.length > 1 ? `[${names.map(literal).join(", ")}]` : literal(names[0] ?? "");
    return `      ${propertyKey(key)}: ${value},`;
  });
  const isCommonJs = language === "cjs";
  return [
    "// The app's settings. The app, its tests and the confstack command all read this file.",
    isCommonJs
      ? `const { defineSettings } = require("${packageName}");`
      : `import { defineSettings } from "${packageName}";`,
    isCommonJs ? 'const z = require("zod");' : 'import * as z from "zod";',
    "",
    `${isCommonJs ? "module.exports =" : "export default"} defineSettings(`,
    `  ${schema},`,
    ...(entries.length ? ["  {", "    variables: {", ...entries, "    },", "  },"] : []),
    ");",
    "",
  ].join("\n");
}
