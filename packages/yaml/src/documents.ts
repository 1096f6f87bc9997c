import { ConfigurationBuilder, type ConfigurationSnapshot, foldKey, joinKey } from "@confstack/core";
import type { ParseContext } from "@confstack/file";
import type { Collection, Node, Scalar } from "./compose.js";
import { failDuplicate, pairsOf, requireMapping, toData } from "./data.js";

/** Which of a file's documents to read: all, the one at an index from 0, or those that a function accepts. */
export type DocumentChoice = "merge" | number | ((document: ConfigurationSnapshot, index: number) => boolean);

/** Mappings merge key by key, in any letter case. Anything else replaces what earlier documents said. */
function merge(nodes: readonly Node[], path: string | undefined, context: ParseContext): Node {
  const mappings = nodes.slice(nodes.findLastIndex(({ kind }) => kind !== "mapping") + 1) as Collection[];
  if (mappings.length < 2) return nodes.at(-1) as Node;

  const members = new Map<string, { key: Scalar; values: Node[]; writer: number }>();
  for (const [writer, mapping] of mappings.entries()) {
    for (const [key, value] of pairsOf(mapping, context)) {
      const folded = foldKey(key.text);
      const member = members.get(folded);
      if (!member) {
        members.set(folded, { key, values: [value], writer });
        continue;
      }
      const areSections = value.kind === "mapping" && member.values.at(-1)?.kind === "mapping";
      if (member.writer === writer && (member.key.text === key.text || !areSections)) {
        failDuplicate(key, joinKey(path, key.text), context);
      }
      member.key = key;
      member.writer = writer;
      member.values.push(value);
    }
  }
  const items = [...members.values()].flatMap(({ key, values }) => [
    key,
    merge(values, joinKey(path, key.text), context),
  ]);
  return { kind: "mapping", offset: (mappings[0] as Collection).offset, isInBrackets: false, items };
}

function snapshotOf(document: Node, { fail }: ParseContext): ConfigurationSnapshot {
  const provider = { name: "YAML document", secret: true, load: () => toData(document, { fail }) };
  return new ConfigurationBuilder()
    .add({ build: () => provider })
    .build()
    .snapshot();
}

/** The one tree that a file's documents stand for. */
export function chooseDocument(
  documents: readonly Node[],
  choice: DocumentChoice | undefined,
  context: ParseContext,
): Node | undefined {
  if (choice === undefined) {
    const [first, second] = documents;
    if (!second) return first;
    const remedy = 'Pass { documents: "merge" } to merge them in order, or { documents: 0 } to choose one.';
    context.fail(second.offset, `a second document starts here. ${remedy}`);
  }
  if (typeof choice === "number") {
    const reason = `there is no document ${choice}, counting from 0: the text has ${documents.length}.`;
    return documents[choice] ?? context.fail(documents.at(-1)?.offset ?? 0, reason);
  }
  const chosen = documents
    .map((document) => requireMapping(document, context))
    .filter((document, index) => choice === "merge" || choice(snapshotOf(document, context), index));
  return chosen.length ? merge(chosen, undefined, context) : undefined;
}
