import { isDeepStrictEqual } from "node:util";
import { ConfigurationError, errorField, quote } from "@confstack/core";
import type { ClientSession, Collection, Document, MongoClient } from "mongodb";
import { type Clock, describeDeployment, READING } from "./deployment.js";
import { membersOf, type Settings, toSettings } from "./documents.js";
import { applyChanges, type Changes, toWritable } from "./editing.js";
import { collectionOf, type Query } from "./options.js";
import { findSelected } from "./reading.js";

export interface Save {
  readonly changes: Changes;
  /** What the documents must still give. */
  readonly basis: Settings;
}

interface Target {
  readonly client: MongoClient;
  readonly query: Query;
  readonly clock: Clock;
  readonly signal: AbortSignal;
}

interface Writer extends Target {
  readonly collection: Collection;
  readonly session: ClientSession;
}

type Fields = Map<string, unknown>;

const WRITE_CONFLICT = 112;
const DUPLICATE_KEY = 11000;
const MAJORITY = { writeConcern: { w: "majority" } } as const;
// The collection's own collation might take a change of case for no change.
const EXACTLY = { collation: { locale: "simple" } };
/** Two savers that find no document must collide when they make one. */
const NEW_DOCUMENT_ID = "settings";
const LOCK_ID = "confstack:saving";

const refusal = ({ source }: Query, reason: string, key?: string) =>
  new ConfigurationError("INVALID_ARGUMENT", `Cannot save ${key ? `${quote(key)} ` : ""}to ${source}: ${reason}`, {
    key,
  });

function checkChanges(changes: Changes, query: Query): void {
  const isWholeDocument = query.layout === "document" && query.valueField === undefined;
  for (const [key, value] of changes) {
    if (value === undefined) continue;
    const text = `${key} ${value}`;
    if (Buffer.from(text).toString() !== text) throw refusal(query, "it has half of a character.", key);
    if (/(^|:)\$|\0/.test(key)) throw refusal(query, 'a name cannot start with "$" or hold a NUL character.', key);
    if (isWholeDocument && /^_id(:|$)/.test(key)) throw refusal(query, "_id names the document itself.", key);
  }
}

/** The fields that the filter fixes at one value, which a new document needs in order to match. */
function fixedFields({ filter }: Query): Fields {
  const isValue = (value: unknown) =>
    !membersOf(value) && !errorField(value, "source") && !errorField(value, "pattern");
  return new Map(Object.entries(filter).filter(([name, value]) => !/^\$|\./.test(name) && isValue(value)));
}

/** Has the server try the filter on documents that are not yet written. */
async function checkFilter(documents: readonly Fields[], { collection, query, signal }: Writer): Promise<void> {
  if (!documents.length || !Object.keys(query.filter).length) return;
  const pipeline = [
    // One row to start from, even in an empty collection.
    { $limit: 1 },
    { $facet: { none: [{ $count: "count" }] } },
    { $project: { document: { $literal: documents } } },
    { $unwind: "$document" },
    { $replaceRoot: { newRoot: "$document" } },
    { $match: query.filter },
    { $count: "count" },
  ];
  const [matches] = await collection.aggregate(pipeline, { ...READING, readPreference: "primary", signal }).toArray();
  if (matches?.count === documents.length) return;
  throw refusal(query, "the result would not match the filter, so no reader would find it. Write it in MongoDB.");
}

/** The selected documents with their exact BSON types, or nothing if they no longer give the basis. */
async function readIfUnchanged(basis: Settings, { client, query, session, signal }: Writer) {
  const documents = await findSelected(client, query, { session, signal, promoteValues: false });
  return isDeepStrictEqual(toSettings(documents, query) ?? new Map(), basis) ? documents : undefined;
}

/** Whether JavaScript has moved a field, as it does those with a number for a name. */
const isReordered = (value: unknown): boolean =>
  membersOf(value)?.some(([name, member]) => (!Array.isArray(value) && /^\d+$/.test(name)) || isReordered(member)) ??
  false;

/** An expression that holds while `stored` equals the value. MongoDB's own comparison counts the order of fields. */
function equals(stored: unknown, value: unknown): Document {
  if (!isReordered(value)) return { $eq: [stored, { $literal: toWritable(value) }] };
  const members = membersOf(value) ?? [];
  const isList = Array.isArray(value);
  const memberAt = (name: string) =>
    isList ? { $arrayElemAt: [stored, Number(name)] } : { $getField: { field: { $literal: name }, input: stored } };
  const size = { $size: isList ? stored : { $objectToArray: stored } };
  const same = [{ $eq: [size, members.length] }, ...members.map(([name, member]) => equals(memberAt(name), member))];
  return { $cond: [{ $eq: [{ $type: stored }, isList ? "array" : "object"] }, { $and: same }, false] };
}

/** One atomic replacement, on condition that the document is still as it was read. */
async function saveDocument({ changes, basis }: Save, writer: Writer): Promise<"conflict" | undefined> {
  const { collection, query, session, signal } = writer;
  const found = await readIfUnchanged(basis, writer);
  if (!found) return "conflict";
  const [old] = found;
  const { valueField } = query;
  // Without valueField, the filter's fields would become settings that no one validated.
  const fixed = [...fixedFields(query)].filter(([name]) => name === "_id" || valueField !== undefined);
  const before: Fields = new Map([["_id", NEW_DOCUMENT_ID], ...(membersOf(old) ?? fixed)]);
  const next = new Map(Array.from(before, ([name, value]) => [name, toWritable(value)]));
  if (valueField === undefined) {
    before.delete("_id");
    for (const name of before.keys()) next.delete(name);
    for (const [name, value] of applyChanges(before, changes, true)) next.set(name, value);
  } else next.set(valueField, applyChanges(membersOf(before.get(valueField)) ?? [], changes, true));

  await checkFilter([next], writer);
  signal.throwIfAborted();
  const options = { ...MAJORITY, session, forceServerObjectId: true };
  if (old) {
    const unchanged = { _id: { $eq: old._id }, $expr: equals("$$ROOT", old) };
    const { matchedCount } = await collection.replaceOne(unchanged, next, { ...options, ...EXACTLY });
    return matchedCount ? undefined : "conflict";
  }
  try {
    await collection.insertOne(next as never, options);
    return undefined;
  } catch (error) {
    // The _id may also belong to a document that the filter leaves out, and then trying again cannot help.
    if (errorField(error, "code") === DUPLICATE_KEY && !(await readIfUnchanged(basis, writer))) return "conflict";
    throw error;
  }
}

/** What to do to key/value documents, as one bulk write, and the documents that it leaves changed. */
function planPairs(documents: readonly Document[], changes: Changes, query: Query) {
  const { keyField = "key", valueField = "value" } = query;
  const stored = new Map(documents.map((document) => [document[keyField] as string, document]));
  const before = Array.from(stored, ([key, document]): [string, unknown] => [key, document[valueField]]);
  const after = applyChanges(before, changes, false);
  const withId = ({ _id }: Document) => ({ filter: { _id: { $eq: _id } } });
  const pair = (key: string, value: unknown) => fixedFields(query).set(keyField, key).set(valueField, value);

  const operations: Document[] = [];
  const written: Fields[] = [];
  for (const [key, old] of stored) if (!after.has(key)) operations.push({ deleteOne: withId(old) });
  for (const [key, value] of after) {
    const old = stored.get(key);
    if (old && isDeepStrictEqual(toWritable(old[valueField]), value)) continue;
    const next = old ? (toWritable(old) as Fields).set(valueField, value) : pair(key, value);
    operations.push(old ? { replaceOne: { ...withId(old), replacement: next } } : { insertOne: { document: next } });
    written.push(next);
  }
  // Transactions conflict only where they write the same document, so each one makes and removes this one.
  const lock = [
    { insertOne: { document: pair(LOCK_ID, "").set("_id", LOCK_ID) } },
    { deleteOne: withId({ _id: LOCK_ID }) },
  ];
  return { operations: operations.length ? [...lock, ...operations] : [], written };
}

/** One transaction, which also reads the documents again. */
async function savePairs({ changes, basis }: Save, writer: Writer): Promise<"conflict" | undefined> {
  const { client, collection, query, session, signal } = writer;
  if ((await describeDeployment(client, "primary", signal)).isStandalone) {
    const reason = "key/value documents need a transaction, and a standalone server has none.";
    throw refusal(query, `${reason} Run it as a replica set, or use layout: "document".`);
  }
  // On a replica set every transaction reads a snapshot. Only with "local" may it also create the collection.
  session.startTransaction({ ...MAJORITY, readConcern: { level: "local" }, readPreference: "primary" });
  try {
    const documents = await readIfUnchanged(basis, writer);
    if (!documents) return "conflict";
    const { operations, written } = planPairs(documents, changes, query);
    if (!operations.length) return undefined;
    await checkFilter(written, writer);
    await collection.bulkWrite(operations as never, { session, forceServerObjectId: true });
    signal.throwIfAborted();
    await session.commitTransaction();
    return undefined;
  } catch (error) {
    if (errorField(error, "code") === WRITE_CONFLICT) return "conflict";
    throw error;
  }
}

/** Makes all of the changes or none, unless the settings differ from the basis. */
export function save(what: Save, target: Target): Promise<"conflict" | undefined> {
  const { client, query, clock } = target;
  checkChanges(what.changes, query);
  const write = query.layout === "document" ? saveDocument : savePairs;
  const collection = collectionOf(client, query);
  // Ending the session aborts a transaction that has not been committed.
  return clock.inSession(client, false, (session) => write(what, { ...target, collection, session }));
}
