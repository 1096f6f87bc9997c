// Random targets and stacks of layers, and a model of what they must bind to. The model knows no spellings or keys:
// it sees, for each setting, what each layer meant to write.
import * as z from "zod";

export function randomFrom(seed) {
  let state = seed * 2654435761 + 1;
  const below = (count) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const pick = (items) => items[below(items.length)];
  const some = (items) => {
    const always = pick(items);
    return items.filter((item) => item === always || below(2));
  };
  return { below, pick, some };
}

const NAMES = ["max retries", "use tls", "host", "log level name"];
const RECORD_KEYS = ["big_co", "bigco", "acme"];
const capital = (word) => word[0].toUpperCase() + word.slice(1);

export const SPELLINGS = {
  camel: (name) => name.replace(/ ./g, (start) => start[1].toUpperCase()),
  pascal: (name) => name.split(" ").map(capital).join(""),
  upperSnake: (name) => name.toUpperCase().replaceAll(" ", "_"),
  snake: (name) => name.replaceAll(" ", "_"),
  kebab: (name) => name.replaceAll(" ", "-"),
};

export function randomObject(random, depth, kinds) {
  const fields = random.some(NAMES).map((name) => [name, randomType(random, depth - 1, kinds)]);
  return { kind: "object", fields };
}

function randomType(random, depth, kinds) {
  const kind = random.pick(depth > 0 ? ["number", "string", ...kinds, ...kinds] : ["number", "string"]);
  if (kind === "object") return randomObject(random, depth, kinds);
  if (kind === "list" || kind === "record") return { kind, item: randomType(random, depth - 1, kinds) };
  if (kind !== "union") return { kind };
  const members = [
    randomType(random, 0, kinds),
    { kind: "list", item: randomType(random, depth - 1, kinds) },
    randomObject(random, depth, kinds),
  ];
  const omitted = random.below(4);
  return { kind, members: members.filter((_, index) => index !== omitted) };
}

/** What one layer says of one setting. `asText` writes it as JSON in one value. */
export function randomWrite(random, type, layer, inText = false) {
  if (type.kind === "union") {
    const member = random.pick(type.members);
    return randomWrite(random, member.kind === "object" ? { ...member, neverText: true } : member, layer, inText);
  }
  const { kind } = type;
  if (kind === "number") return { kind, value: random.below(1e6) };
  if (kind === "string") return { kind, value: `text${random.below(1e6)}` };
  const mayBeText = kind === "list" || (layer.writesJsonObjects && !type.neverText);
  const asText = !inText && mayBeText && random.below(4) === 0;
  const write = (part) => randomWrite(random, part, layer, inText || asText);
  if (kind === "list") {
    const parts = Array.from({ length: 1 + random.below(3) }, (_, index) => [`${index}`, write(type.item)]);
    return { kind, parts, asText, replaces: inText || (!asText && layer.arraysReplace && !layer.flat) };
  }
  const fields = kind === "object" ? type.fields : RECORD_KEYS.map((key) => [key, type.item]);
  return { kind, parts: random.some(fields).map(([name, field]) => [name, write(field)]), asText };
}

/** A write as a provider's data, in the layer's own spelling. */
export function dataOf(write, layer, inText = false) {
  if (!write.parts) return write.value;
  const nameOf = write.kind === "object" ? layer.spell : (name) => name;
  const entries = write.parts.map(([name, part]) => [nameOf(name), dataOf(part, layer, inText || write.asText)]);
  const isArray = write.kind === "list" && (inText || write.asText || !layer.flat);
  const data = isArray ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  return write.asText ? JSON.stringify(data) : data;
}

/** The model: what a setting is, given the writes of all layers, lowest first. */
export function expectedValue(type, allWrites, nameOf) {
  const since = (writes, test) => writes.slice(Math.max(0, writes.findLastIndex(test)));
  const last = allWrites.at(-1);
  if (!last.parts) return last.value;
  let writes = since(allWrites, (write) => write.replaces);
  if (last.kind === "list") writes = since(writes, (write) => write.asText || !write.parts);
  const actual = type.members?.find((member) => member.kind === last.kind) ?? type;
  const parts = writes.filter((write) => write.kind === last.kind).flatMap((write) => write.parts);
  const entries = [...new Set(parts.map(([name]) => name))].map((name) => {
    const partType = actual.item ?? new Map(actual.fields).get(name);
    const partWrites = parts.flatMap(([other, write]) => (other === name ? [write] : []));
    return [last.kind === "object" ? nameOf(name) : name, expectedValue(partType, partWrites, nameOf)];
  });
  return last.kind === "list" ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** A target of type object under the path "app settings", and layers that write to it. */
export function randomStack(seed, kinds) {
  const random = randomFrom(seed);
  const type = randomObject(random, 3, kinds);
  const arrays = random.pick(["merge", "replace"]);
  const count = 2 + random.below(3);
  // One key holds one value, so JSON text for a section would hide that of another layer.
  const jsonLayer = random.below(count);
  const randomLayer = (index) => {
    const layer = {
      spell: random.pick(Object.values(SPELLINGS)),
      flat: random.below(3) === 0,
      arraysReplace: arrays === "replace",
      writesJsonObjects: index === jsonLayer,
    };
    const write = randomWrite(random, { ...type, neverText: true }, layer);
    return { write, data: { [layer.spell("app settings")]: dataOf(write, layer) } };
  };
  const nameOf = random.pick([SPELLINGS.camel, SPELLINGS.camel, SPELLINGS.upperSnake]);
  const layers = Array.from({ length: count }, (_, index) => randomLayer(index));
  const expected = (some = layers) =>
    expectedValue(
      type,
      some.map((layer) => layer.write),
      nameOf,
    );
  return { random, type, arrays, layers, randomLayer, nameOf, expected };
}

export const ZOD = {
  number: () => z.number(),
  string: () => z.string(),
  list: (item) => z.array(item),
  record: (item) => z.record(z.string(), item),
  union: (members) => z.union(members),
  object: (fields) => z.object(Object.fromEntries(fields.map(([name, field]) => [name, field.optional()]))),
};

/** A type as a schema of one library, which has a function for each kind. */
export function schemaOf(type, nameOf, library) {
  const inner = (part) => schemaOf(part, nameOf, library);
  if (type.fields) return library.object(type.fields.map(([name, field]) => [nameOf(name), inner(field)]));
  return library[type.kind](type.members?.map(inner) ?? (type.item && inner(type.item)));
}
