import { printable } from "@confstack/core";
import type { Definition } from "../definition.js";
import { dotenvWriter } from "../dotenv-text.js";
import { typeName } from "../schema/type-names.js";
import { variableText } from "../schema/values.js";
import { listWithSuppliers, type SuppliedSetting } from "./suppliers.js";

const comment = (text: string) => text.split(/\r\n?|\n/).map((line) => `# ${printable(line)}`.trimEnd());

function facts({ part, required, secret, defaultValue, variables, file, notes }: SuppliedSetting): string {
  const need = required ? "required" : defaultValue === undefined ? "optional" : "has a default";
  const others = variables.slice(1).filter((name) => !name.includes("__"));
  return [
    typeName(part),
    file ? `set in ${file}` : need,
    secret && "secret",
    ...notes,
    others.length && `also ${others.join(", ")}`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** A .env.example. A default is commented out, so that a copy of the file does not override the appsettings files. */
export async function envExample(definition: Definition): Promise<string[]> {
  const write = await dotenvWriter();

  function assignment({
    key,
    secret,
    defaultValue,
    defaultIsResult,
    variables: [name],
    file,
  }: SuppliedSetting): string {
    if (name === undefined || !/^[\p{L}\p{N}_.-]+$/u.test(name)) {
      return `# No variable sets ${printable(key)}. Give it one with the definition's "variables".`;
    }
    if (file) return `# ${name}=`;
    if (defaultValue === undefined) return `${name}=`;
    const text = secret || defaultIsResult ? "" : (variableText(defaultValue) ?? "");
    if (!text) return `# ${name}=`;
    const written = write(text, { quote: /^[\w@%+=:,./-]*$/.test(text) ? "" : "'", expands: true }) ?? "";
    const onOneLine = written.includes("\n") ? (write(text, { quote: '"', expands: true }) ?? "") : written;
    return `# ${name}=${printable(onOneLine) === onOneLine ? onOneLine : ""}`;
  }

  return [
    '# Written by "confstack generate env". Copy it to .env and fill it in. An empty value is not set.',
    ...(await listWithSuppliers(definition)).flatMap((setting) => [
      "",
      ...(setting.part.description ? comment(setting.part.description) : []),
      ...comment(`(${facts(setting)})`),
      assignment(setting),
    ]),
  ];
}
