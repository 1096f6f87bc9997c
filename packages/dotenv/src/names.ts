import { looksSecret } from "@confstack/core";
import type { Variable, VariableReader } from "@confstack/env-vars";
import type { DotenvDocument } from "./document.js";
import type { DotenvOptions } from "./options.js";
import type { DotenvAssignment } from "./reader.js";

/** An assignment with its place in the cascade. */
export interface Line {
  readonly assignment: DotenvAssignment;
  readonly document: DotenvDocument;
}

/** Something that may give a name its value. */
export interface Definition {
  /** The name as it is set: `NAME_FILE` if the value is a path. */
  readonly name: string;
  readonly isPath: boolean;
  /** A real variable's text, or a line. */
  readonly source: string | Line;
}

interface Index {
  readonly last: Map<string, DotenvAssignment>;
  /** For a repeated name, the assignment before each. */
  readonly earlier: Map<DotenvAssignment, DotenvAssignment>;
}

function indexOf({ assignments }: DotenvDocument, { ignoreEmpty, repeats }: DotenvOptions): Index {
  const index: Index = { last: new Map(), earlier: new Map() };
  for (const assignment of assignments) {
    const earlier = index.last.get(assignment.name);
    if (earlier) index.earlier.set(assignment, earlier);
    if (!earlier || assignment.value || !ignoreEmpty || repeats === "last") index.last.set(assignment.name, assignment);
  }
  return index;
}

function serviceLinksIn(env: NonNullable<DotenvOptions["env"]>, reader: VariableReader): Set<string> {
  const variables = Object.entries(env).flatMap(([name, value]): Variable[] => (value ? [{ name, value }] : []));
  const links = new Set(variables.map(({ name }) => name));
  for (const { name } of reader.select(variables)) links.delete(name);
  return links;
}

/**
 * Returns a function that lists what defines a name, the winner first: the real variable, then the files from the top.
 * A line that refers to its own name, as `PORT=${PORT:-3000}` does, sees the real variable and the lines before itself.
 */
export function indexNames(documents: readonly DotenvDocument[], options: DotenvOptions, reader: VariableReader) {
  const { env = process.env } = options;
  const files = documents.map((document) => ({ document, ...indexOf(document, options) })).reverse();
  let links: Set<string> | undefined;

  function realValue(name: string): string | undefined {
    const text = env[name];
    // Names such as __proto__ find objects here.
    if (typeof text !== "string") return undefined;
    if (options.ignoreServiceLinks) links ??= serviceLinksIn(env, reader);
    return links?.has(name) ? undefined : text;
  }

  // A password that only goes into a URL is no setting, so `secretFiles` may not know it. Its file is still meant.
  const mayBeInFile = (name: string) =>
    !!options.secretFiles && (!!reader.targetOf(`${name}_FILE`) || options.isSecret?.(name) || looksSecret(name));

  return (wanted: string, from?: Line): Definition[] => {
    const definitions: Definition[] = [];
    const names = [wanted, `${wanted}_FILE`];
    const add = (name: string, source: string | Line | undefined) => {
      const isPath = name !== wanted;
      if (source !== undefined && (!isPath || mayBeInFile(wanted))) definitions.push({ name, isPath, source });
    };
    for (const name of names) add(name, realValue(name));

    const self = from?.assignment.name === wanted ? from : undefined;
    const top = self ? files.findIndex(({ document }) => document === self.document) : 0;
    for (const { document, last, earlier } of files.slice(top)) {
      for (const name of names) {
        const isOwn = document === self?.document && name === wanted;
        const assignment = isOwn ? earlier.get(self.assignment) : last.get(name);
        add(name, assignment && { assignment, document });
      }
    }
    return definitions;
  };
}
