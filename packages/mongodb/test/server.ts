import { EventEmitter, once } from "node:events";
import { BSON, Long, Timestamp } from "mongodb";
import { listen } from "./wire.js";

const FIRST_BATCH = 101;

export const refusal = (code, codeName, errmsg = codeName) => ({ ok: 0, code, codeName, errmsg });

const same = (a, b) => BSON.EJSON.stringify({ it: a }) === BSON.EJSON.stringify({ it: b });
const matches = (document, filter) =>
  Object.entries(filter).every(([field, wanted]) =>
    wanted instanceof RegExp ? wanted.test(document[field]) : same(document[field], wanted),
  );

/**
 * A one-collection MongoDB on loopback, as a replica set of one or a standalone server, or with a hosted `service`'s refusals.
 * Set `fault` to a function of a command's name that returns a `refusal`, `"hang"`, `"reset"` or nothing.
 */
export async function startMongoDb(initial = [], { standalone = false, service = undefined } = {}) {
  let documents = initial;
  const oplog = [];
  const writes = new EventEmitter().setMaxListeners(0);
  const cursors = new Map();
  let lastCursor = 0n;
  const tokenAt = (position) => ({ _data: String(position) });

  function write(next, ...operations) {
    documents = next;
    for (const operationType of operations) oplog.push({ _id: tokenAt(oplog.length + 1), operationType });
    writes.emit("write");
    return { ok: 1, n: 1 };
  }

  function batch(id, ns, name, items, done, more) {
    if (done) cursors.delete(id);
    return { ok: 1, cursor: { id: done ? Long.ZERO : Long.fromBigInt(id), ns, [name]: items, ...more } };
  }

  const hello = () => ({
    ok: 1,
    helloOk: true,
    ismaster: true,
    isWritablePrimary: true,
    minWireVersion: 0,
    maxWireVersion: 21,
    maxBsonObjectSize: 16 * 1024 * 1024,
    logicalSessionTimeoutMinutes: 30,
    ...(!standalone && { setName: "test", hosts: [wire.host], me: wire.host, primary: wire.host }),
  });

  const commands = {
    hello,
    ismaster: hello,
    ping: () => ({ ok: 1 }),
    endSessions: () => ({ ok: 1 }),
    saslStart: () =>
      service === "atlas"
        ? refusal(8000, "AtlasError", "bad auth : authentication failed")
        : refusal(18, "AuthenticationFailed", "Authentication failed."),
    insert: (command) => write([...documents, ...command.documents], "insert"),
    delete: ({ deletes: [{ q }] }) =>
      write(
        documents.filter((document) => !matches(document, q)),
        "delete",
      ),
    update: ({ updates: [{ q, u }] }) =>
      write([...documents.filter((document) => !matches(document, q)), { ...q, ...u }], "replace"),
    drop: () => write([], "drop", "invalidate"),
    find({ $db, find, filter, limit }) {
      const ns = `${$db}.${find}`;
      const rest = documents.filter((document) => matches(document, filter)).slice(0, limit);
      cursors.set(++lastCursor, { ns, rest });
      return batch(lastCursor, ns, "firstBatch", rest.splice(0, FIRST_BATCH), !rest.length);
    },
    aggregate({ $db, aggregate, pipeline: [{ $changeStream: stage }] }) {
      if (standalone) return refusal(40573, "Location40573", "Change streams need a replica set.");
      if (service === "cosmos")
        return refusal(2, "BadValue", "Change stream must be followed by a match and then a project stage");
      if (service === "documentdb")
        return refusal(136, undefined, "modifyChangeStreams has not been run for this collection");
      if (["admin", "config", "local"].includes($db)) return refusal(73, "InvalidNamespace");
      const ns = `${$db}.${aggregate}`;
      const position = Number((stage.resumeAfter ?? stage.startAfter)?._data ?? oplog.length);
      cursors.set(++lastCursor, { ns, position });
      const opened = batch(lastCursor, ns, "firstBatch", [], false, { postBatchResumeToken: tokenAt(position) });
      return { ...opened, operationTime: new Timestamp({ t: 1, i: position }) };
    },
    async getMore({ getMore: id, maxTimeMS = 1000 }) {
      const cursor = cursors.get(id);
      if (!cursor) return refusal(43, "CursorNotFound");
      if (cursor.rest) return batch(id, cursor.ns, "nextBatch", cursor.rest, true);
      if (cursor.position === oplog.length) {
        await once(writes, "write", { signal: AbortSignal.timeout(maxTimeMS) }).catch(() => {});
      }
      const end = oplog.findIndex((event, index) => index >= cursor.position && event.operationType === "invalidate");
      const events = oplog.slice(cursor.position, end < 0 ? undefined : end + 1);
      cursor.position += events.length;
      return batch(id, cursor.ns, "nextBatch", events, end >= 0, { postBatchResumeToken: tokenAt(cursor.position) });
    },
    killCursors({ cursors: ids }) {
      for (const id of ids) cursors.delete(id);
      return { ok: 1 };
    },
  };

  const wire = await listen(async (command) => {
    const [name] = Object.keys(command);
    server.commands.push({ name, ...command });
    return (await server.fault?.(name)) ?? commands[name]?.(command) ?? refusal(59, "CommandNotFound");
  });
  const url = `mongodb://${wire.host}/shop`;
  const server = {
    ...wire,
    url,
    options: { url, collection: "settings" },
    fault: undefined,
    commands: [],
    cursors,
    count: (name) => server.commands.filter((command) => command.name === name).length,
    write: (next) => void write(next, "replace"),
    drop: commands.drop,
  };
  return server;
}
