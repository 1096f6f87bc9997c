import { type Container, joined, type Value } from "../container.js";
import { isNull, type Node, requiredField, textAt, textOf } from "../nodes.js";
import { readEnvFile } from "./env-file.js";
import { fromShell, piecesOf } from "./interpolate.js";
import {
  distinctEntries,
  type Layer,
  layersAt,
  listOrOne,
  notFound,
  type Project,
  paths,
  readText,
  shownPath,
} from "./project.js";

/** Compose prints again what YAML takes for a number or a boolean, so 1.10 arrives as 1.1, and 010 as 8. */
function asPrinted(text: string): string | undefined {
  if (/^(True|TRUE|False|FALSE)$/.test(text)) return text.toLowerCase();
  const digits = /^[-+.\d]/.test(text) ? text.replaceAll("_", "") : "";
  if (/^(0[0-7]+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits)) return String(BigInt(digits.replace(/^0(?=\d)/, "0o")));
  if (/^[-+]?\d{1,18}$/.test(digits)) return String(BigInt(digits));
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? String(Number(digits)) : undefined;
}

/** `environment`, as a list or a map. A name with no value is the shell's to set. */
function environmentOf(service: readonly Layer[], { lookup, evaluate }: Project, container: Container) {
  const variables = new Map<string, Value>();

  function setFromItem(item: Node): void {
    const { location } = item;
    const [written = "", text] = textOf(item).split(/=(.*)/s);
    const { text: name, from = "" } = joined(piecesOf(written, location, lookup), location);
    if (name === undefined) container.unseen.push({ from, prefix: written.replace(/\$.*/s, ""), location });
    else if (text === undefined) variables.set(name, fromShell(name, location));
    else variables.set(name, joined(piecesOf(text, location, lookup), location));
  }

  for (const { node } of layersAt(service, "environment")) {
    if (node.kind === "sequence") node.items.forEach(setFromItem);
    for (const [name, value] of node.kind === "sequence" ? [] : distinctEntries(node)) {
      const { location } = value;
      const printed = value.kind === "scalar" && value.isPlain ? asPrinted(value.text) : undefined;
      if (value.tag === "!reset") variables.delete(name);
      else if (isNull(value)) variables.set(name, fromShell(name, location));
      else variables.set(name, printed === undefined ? evaluate(value) : { text: printed, location });
    }
  }
  return variables;
}

/** Sets a service's variables: each `env_file` in order, then `environment`, a later one over an earlier. */
export function readVariables(service: readonly Layer[], project: Project, container: Container): void {
  const { variables, unseen, errors } = container;
  const environment = environmentOf(service, project, container);
  function lookup(name: string): Value | undefined {
    return project.lookup(name) ?? environment.get(name) ?? variables.get(name);
  }

  for (const { node, folder } of layersAt(service, "env_file")) {
    for (const entry of listOrOne(node).filter((each) => !isNull(each))) {
      const options = entry.kind === "mapping" ? entry : undefined;
      const { text, from, location } = project.evaluate(options ? requiredField(options, "path") : entry);
      if (text === undefined) {
        unseen.push({ from: `the env_file that ${from} names`, prefix: "", location });
        continue;
      }
      const path = paths.resolve(folder, text);
      const file = shownPath(path);
      const content = readText(path, location);
      if (content !== undefined) {
        readEnvFile(content, { file, isRaw: textAt(options, "format") === "raw", lookup }, variables);
      } else if (/^false$/i.test(textAt(options, "required") ?? "")) {
        unseen.push({ from: `the optional env_file ${file}`, location });
      } else errors.push(notFound(path, location));
    }
  }
  for (const [name, value] of environment) variables.set(name, value);
}
