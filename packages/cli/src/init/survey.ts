import { flatName, foldKey, looksSecret } from "@confstack/core";
import { fs, paths } from "../paths.js";
import { childOf, type Draft, descendants, isMixed, itemsOf, newDraft } from "./draft.js";
import type { SettingsFile } from "./find-files.js";
import { readDotenv, type Variable } from "./read-dotenv.js";
import { readTree, readVariableMap } from "./read-tree.js";

const segmentsOf = (name: string) => name.split(/__|:/);

/** The flat name of each level of a variable's name. */
const startsOf = (name: string) =>
  segmentsOf(name).map((_, index, segments) => flatName(segments.slice(0, index + 1).join("")));

const hasKeys = (draft: Draft | undefined) => !!(draft?.children.size || draft?.items);

/** Follows the segments of a name such as Servers__0__Port, and makes what is not there yet. */
function draftAt(root: Draft, name: string, allNames: ReadonlySet<string>, known: Map<string, Draft>): Draft {
  const segments = segmentsOf(name);
  const starts = startsOf(name);
  // Beside DB, which has a value, DB__HOST gets no section of that name, unless a JSON file has made one.
  const startsWithValue = starts.slice(0, -1).some((start) => allNames.has(start) && !hasKeys(known.get(start)));
  if (startsWithValue || !segments.every(flatName)) return childOf(root, name);
  // DB_POOL__MAX goes on from Db:Pool, if that is there.
  const last = starts.findLastIndex((start) => hasKeys(known.get(start)));
  let draft = known.get(starts[last] ?? "") ?? root;
  for (let index = last + 1; index < segments.length; index++) {
    const [segment = "", start = ""] = [segments[index], starts[index]];
    draft = draft !== root && /^\d+$/.test(segment) ? itemsOf(draft) : childOf(draft, segment);
    if (!known.has(start)) known.set(start, draft);
  }
  return draft;
}

const variablesBelow = ({ children, items }: Draft): string[] =>
  [...children.values(), ...(items ? [items] : [])].flatMap((inner) => [
    ...(inner.mappedVariable ? [] : inner.variables),
    ...variablesBelow(inner),
  ]);

/** A mixed setting has no declared keys, so only a name that goes on from its own with __ is sure to reach into it. */
function strayVariables(root: Draft): Set<string> {
  const strays = [...descendants(root)].flatMap(([draft, path]) => {
    const reaches = (name: string) => startsOf(name).includes(flatName(path.join("")));
    return isMixed(draft) ? variablesBelow(draft).filter((name) => !reaches(name)) : [];
  });
  return new Set(strays);
}

/** `byName` starts with the variables that have their keys already. */
function addVariables(root: Draft, variables: readonly Variable[], byName: Map<string, Draft>): void {
  const byFlatName = new Map(Array.from(descendants(root), ([draft, path]) => [flatName(path.join("")), draft]));
  const allNames = new Set(variables.map(({ name }) => flatName(name)));
  const filesOf = new Map<Draft, Set<string>>();

  function place({ name, file }: Variable): Draft {
    const found = byFlatName.get(flatName(name)) ?? draftAt(root, name, allNames, byFlatName);
    byFlatName.set(flatName(name), found);
    if (!filesOf.get(found)?.has(file) || /(__|:)\d+(__|:|$)/.test(name)) return found;
    // NEXTAUTH_URL and NEXT_AUTH_URL in one file are two settings, and the second needs a name of its own.
    let number = 2;
    while (byFlatName.has(flatName(name) + number) || allNames.has(flatName(name) + number)) number++;
    const twin = childOf(root, `${name}_${number}`);
    byFlatName.set(flatName(twin.name), twin);
    return twin;
  }

  function add(draft: Draft, { name, file, sample, description }: Variable): void {
    byName.set(foldKey(name), draft);
    filesOf.set(draft, (filesOf.get(draft) ?? new Set<string>()).add(file));
    draft.variables.add(name);
    draft.samples.push(sample);
    draft.description ??= description;
    // What this shell has set must fit the type too, or the first check would fail.
    if (process.env[name]) draft.samples.push({ text: process.env[name], role: "override" });
  }

  for (const variable of variables) add(byName.get(foldKey(variable.name)) ?? place(variable), variable);
  const strays = strayVariables(root);
  for (const variable of variables) if (strays.has(variable.name)) add(childOf(root, variable.name), variable);
}

/** Drops each description that quotes a secret, or a value that only a private file has. */
function dropTellingDescriptions(root: Draft): void {
  const drafts = [...descendants(root)].flatMap(function withItems([draft, path]): [Draft, string[]][] {
    const items: [Draft, string[]][] = draft.items ? [[draft.items, path], ...descendants(draft.items, path)] : [];
    return [[draft, path], ...items.flatMap(withItems)];
  });
  const hidden = drafts.flatMap(([{ samples }, path]) => {
    const isPublic = (text: string) =>
      samples.some((each) => each.text === text && (each.role === "example" || each.type));
    return samples.flatMap(({ text }) => {
      if (!text || text.length < 4 || /^(true|false)$/i.test(text)) return [];
      return !isPublic(text) || looksSecret(path.join(":"), text) ? text : [];
    });
  });
  for (const [draft] of drafts) {
    if (draft.description && hidden.some((text) => draft.description?.includes(text))) draft.description = undefined;
  }
}

/** Reads a project's settings files into one draft. */
export async function survey(folder: string, files: readonly SettingsFile[]): Promise<Draft> {
  const { decodeText } = await import("@confstack/file");
  const root = newDraft("");
  const variables: Variable[] = [];
  let mapped = new Map<string, Draft>();
  for (const file of files) {
    const { path, format, role } = file;
    const { text } = decodeText(fs.readFileSync(paths.join(folder, path)), { file: path });
    if (role === "variables") mapped = await readVariableMap(root, folder, file);
    else if (format === "env") variables.push(...(await readDotenv(text, path, role)));
    else await readTree(root, text, folder, file, role);
  }
  const settings = variables.filter(({ name }) => flatName(name) && !name.startsWith("CONFSTACK_KEY"));
  addVariables(root, settings, mapped);
  dropTellingDescriptions(root);
  return root;
}
