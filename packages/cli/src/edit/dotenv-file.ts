import { ConfigurationError, looksSecret, printable, quote } from "@confstack/core";
import { type DotenvAssignment, dotenvParser, dotenvWriter, namesReferredTo } from "../dotenv-text.js";
import { ENVIRONMENT_VARIABLES } from "../environments.js";
import { fs, isRegularFile, paths } from "../paths.js";
import type { FileEditor, Job, Slot } from "./file-editor.js";

/** The names that the .env files in a folder set. A rough reading is enough, and never fails. */
function namesSetIn(folder: string): string[] {
  const files = fs.readdirSync(folder).filter((name) => name.startsWith(".env"));
  return files
    .map((name) => paths.join(folder, name))
    .filter(isRegularFile)
    .flatMap((file) => fs.readFileSync(file, "utf8").match(/\w+(?=[ \t]*=)/g) ?? []);
}

/** Edits a .env file. Each line counts by itself, since a line that a later one hides may hold a secret too. */
export async function dotenvFileEditor({ name, file, prefix, definition }: Job): Promise<FileEditor> {
  const { entriesOfVariable } = await import("@confstack/env-vars");
  const parse = await dotenvParser();
  const write = await dotenvWriter();
  const setNearby = [...Object.keys(process.env), ...namesSetIn(paths.dirname(file))];
  const keyOf = (variable: string, prefix?: string) => entriesOfVariable(variable, "", { prefix })[0]?.[0];

  return (bytes, decode) => {
    const text = decode(bytes);
    const assignments = parse(text, name);
    const setNames = new Set([...setNearby, ...assignments.map((assignment) => assignment.name)]);
    const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
    const origin = ({ offset }: DotenvAssignment) =>
      printable(`${name}:${text.slice(0, offset).split(/\r\n?|\n/).length}`);

    /** `$NAME` is expanded only where NAME is set, which for a name in capitals may be on another machine. */
    function holdsReference({ value, quote: mark }: DotenvAssignment): boolean {
      if (mark === "'") return false;
      const isReference = (each: string) => setNames.has(each) || /^[A-Z][A-Z\d_]{2,}$/.test(each);
      // Only a definition is known to read \$ as $.
      return (
        /(?<!\\)\$\{/.test(value) || namesReferredTo(value).some(isReference) || (!definition && value.includes("\\$"))
      );
    }

    function whyPlain(assignment: DotenvAssignment): string | undefined {
      const { name: variable, value } = assignment;
      if (!value) return "is empty, which may mean that it is not set";
      if (holdsReference(assignment)) {
        return "holds a reference, which is not expanded once it is encrypted. If it is only text, put it in single quotes";
      }
      if (ENVIRONMENT_VARIABLES.includes(variable) || variable.startsWith("CONFSTACK_KEY")) {
        return "is read before anything is decrypted";
      }
      if (!definition) return undefined;
      const setting = definition.keyFor(variable);
      if (setting === undefined) {
        return definition.keyFor(variable.replace(/_FILE$/i, "")) === undefined ? undefined : "names a secret's file";
      }
      const names = new Set(
        assignments
          .filter((other) => other.value === value && definition.keyFor(other.name) === setting)
          .map((other) => keyOf(other.name)?.toUpperCase()),
      );
      return names.size > 1 ? "sets the same setting as another name in this file. Keep one of them" : undefined;
    }

    const slots = assignments.map((assignment): Slot => {
      const { name: variable, valueStart: start, valueEnd: end, quote: mark } = assignment;
      const whole = keyOf(variable) ?? variable;
      const key = keyOf(variable, prefix) ?? whole;
      const value = definition && mark !== "'" ? assignment.value.replaceAll("\\$", () => "$") : assignment.value;
      return {
        key,
        variable,
        value,
        bare: false,
        aliases: [variable, whole, definition?.keyFor(variable) ?? key],
        get mustStayPlain() {
          return whyPlain(assignment);
        },
        origin: () => origin(assignment),
        looksSecret: () => looksSecret(key, value),
        replace(content) {
          const written = write(content.value, { quote: mark, expands: definition !== undefined, lineEnd });
          if (written !== undefined && (content.value || !definition)) return { start, end, text: written };
          const message = `key ${quote(key)} holds a value that a .env file cannot hold in plain text.`;
          throw new ConfigurationError("CANNOT_EDIT", message, { key });
        },
      };
    });

    return {
      slots,
      verify(edited, changed) {
        const after = parse(decode(edited), name);
        const stray = assignments.findIndex(({ name: variable, value }, index) => {
          const wanted = changed.get(slots[index] as Slot) ?? value;
          const found = after[index];
          return found?.name !== variable || ![wanted, wanted.replaceAll("$", () => "\\$")].includes(found.value);
        });
        const slot = slots[stray];
        if (!slot) return;
        const message = `${slot.origin()}: key ${quote(slot.key)} would be read differently. Put its value in double quotes.`;
        throw new ConfigurationError("CANNOT_EDIT", message, { key: slot.key });
      },
    };
  };
}
