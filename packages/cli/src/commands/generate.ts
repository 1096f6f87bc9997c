import { printable, quote } from "@confstack/core";
import { type CommandGroup, defineCommand, UsageError } from "../command.js";
import { DEFINITION_FILES, DEFINITION_OPTIONS, type Definition, requireDefinition } from "../definition.js";
import { updateFile } from "../edit/update-file.js";
import { environmentOf } from "../environments.js";
import { envExample } from "../generate/env-example.js";
import { jsonSchema } from "../generate/json-schema.js";
import { markdownTable } from "../generate/markdown.js";
import { fs, isFile, paths, projectFolder } from "../paths.js";
import { jsonLines, print, tell } from "../terminal.js";

function holdsSettings(file: string): boolean {
  const name = paths.basename(file);
  const isBase = /^(\.env|\.env\.local|appsettings\.json|package\.json)$/i.test(name);
  return isFile(file) && (isBase || DEFINITION_FILES.includes(name) || environmentOf(name) !== undefined);
}

/** Git may have changed the line endings, and a formatter the layout of JSON. */
function isCurrent(file: string, text: string, isJson: boolean): boolean {
  if (!isFile(file)) return false;
  const found = fs.readFileSync(file, "utf8").replace(/^\ufeff/, "");
  if (!isJson) return found.replaceAll("\r\n", "\n") === text;
  try {
    return JSON.stringify(JSON.parse(found)) === JSON.stringify(JSON.parse(text));
  } catch {
    return false;
  }
}

function generator(
  word: string,
  summary: string,
  example: string,
  make: (definition: Definition) => Promise<string[]>,
) {
  return defineCommand({
    summary,
    operands: [],
    options: {
      out: { short: "o", value: "FILE", help: "Write this file, in the app's folder" },
      check: { help: "Write nothing, and exit with 1 if --out is stale" },
      ...DEFINITION_OPTIONS,
    },
    details: `Example: confstack generate ${word} --out ${example}`,
    async run({ options }) {
      const { out, check } = options;
      if (check && !out) throw new UsageError("--check needs --out.");
      const lines = await make(await requireDefinition(options));
      if (!out) return void print(lines);

      const file = paths.resolve(projectFolder(options.dir), out);
      const text = `${lines.join("\n")}\n`;
      if (isCurrent(file, text, word === "schema")) return void print([printable(`${out} is up to date.`)]);
      if (check) {
        tell("error", `${out} is ${isFile(file) ? "stale" : "missing"}. Run this command without --check.`);
        return 1;
      }
      if (holdsSettings(file)) throw new UsageError(`${quote(out)} holds your own settings. Try --out ${example}.`);
      fs.mkdirSync(paths.dirname(file), { recursive: true });
      const isNew = !fs.existsSync(file);
      await updateFile(file, () => Buffer.from(text));
      if (isNew) fs.chmodSync(file, 0o644);
      return void print([printable(`Wrote ${out}.`)]);
    },
  });
}

export const generate: CommandGroup = {
  summary: "Write a .env.example, a JSON Schema or docs",
  commands: {
    env: generator("env", "A commented .env.example, with no secrets", ".env.example", envExample),
    schema: generator(
      "schema",
      "A JSON Schema for the appsettings files",
      "appsettings.schema.json",
      async (definition) => jsonLines(jsonSchema(definition)),
    ),
    docs: generator("docs", "A Markdown table of all settings", "docs/settings.md", markdownTable),
  },
};
