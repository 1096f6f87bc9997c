import { printable } from "@confstack/core";
import type { Definition } from "../definition.js";
import { typeName } from "../schema/type-names.js";
import { variableText } from "../schema/values.js";
import { listWithSuppliers, type SuppliedSetting } from "./suppliers.js";

/** Text for a table's cell that Markdown shows as it is. */
function text(content: string): string {
  return printable(content.trim().replace(/\s*[\r\n]\s*/g, " "))
    .replace(/[\\`*_[\]|~$]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

function code(content: string): string {
  const shown = printable(content);
  // In a code span, nothing can escape a backtick, and readers disagree about a backslash before a bar.
  return /`|\\\||^\s|\s$/.test(shown)
    ? `<code>${text(JSON.stringify(content))}</code>`
    : `\`${shown.replaceAll("|", "\\|")}\``;
}

function defaultCell({ required, secret, defaultValue, defaultIsResult, file }: SuppliedSetting): string {
  if (file) return `set in ${code(file)}`;
  if (defaultValue === undefined) return required ? "**required**" : "";
  if (secret) return "(secret)";
  const shown = code(variableText(defaultValue) || (defaultValue === "" ? '""' : "null"));
  return defaultIsResult ? `${shown} (after the transform)` : shown;
}

/** A Markdown table of all settings. */
export async function markdownTable(definition: Definition): Promise<string[]> {
  const rows = (await listWithSuppliers(definition)).map((setting) => [
    code(setting.key),
    setting.variables.map(code).join(", "),
    text([typeName(setting.part), ...(setting.secret ? ["secret"] : []), ...setting.notes].join(", ")),
    defaultCell(setting),
    text(setting.part.description ?? ""),
  ]);
  const head = ["Setting", "Variable", "Type", "Default", "Description"];
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
}
