import { once } from "node:events";
import { createServer } from "node:net";
import { BSON } from "mongodb";
import { onTestFinished } from "vitest";

const OP_REPLY = 1;
const OP_QUERY = 2004;
const OP_MSG = 2013;
const HEADER = 16;

// The driver's first handshake is a legacy OP_QUERY; all that follows is an OP_MSG with one body section.
function decode(message) {
  const legacy = message.readInt32LE(12) === OP_QUERY;
  const start = legacy ? message.indexOf(0, HEADER + 4) + 9 : HEADER + 5;
  const body = message.subarray(start, start + message.readInt32LE(start));
  const moreToCome = !legacy && (message.readInt32LE(HEADER) & 2) !== 0;
  return { legacy, moreToCome, id: message.readInt32LE(4), command: BSON.deserialize(body, { useBigInt64: true }) };
}

function encode({ legacy, id }, reply) {
  const message = Buffer.concat([Buffer.alloc(HEADER + (legacy ? 20 : 5)), BSON.serialize(reply)]);
  message.writeInt32LE(message.length, 0);
  message.writeInt32LE(id, 8);
  message.writeInt32LE(legacy ? OP_REPLY : OP_MSG, 12);
  if (legacy) message.writeInt32LE(1, HEADER + 16);
  return message;
}

export const refusal = (code, errmsg) => ({ ok: 0, code, errmsg });

/**
 * Stands in for a hosted service, whose refusals a real MongoDB never gives. It has one document, and no cluster time.
 * `replies` are by the command's name, and may be changed.
 */
export async function startHostedService(replies) {
  const sockets = new Set();
  const service = { document: { A: "old" }, replies, finds: [] };
  function answer(command) {
    const [name] = Object.keys(command);
    if (replies[name]) return replies[name];
    if (name !== "find")
      return { ok: 1, ismaster: true, minWireVersion: 0, maxWireVersion: 21, logicalSessionTimeoutMinutes: 30 };
    service.finds.push(command);
    return { ok: 1, cursor: { id: BSON.Long.ZERO, ns: "shop.settings", firstBatch: [service.document] } };
  }
  const server = createServer((socket) => {
    sockets.add(socket);
    let pending = Buffer.alloc(0);
    socket.on("error", () => {});
    socket.on("data", (chunk) => {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 4 && pending.length >= pending.readInt32LE(0)) {
        const length = pending.readInt32LE(0);
        const request = decode(pending.subarray(0, length));
        if (!request.moreToCome) socket.write(encode(request, answer(request.command)));
        pending = pending.subarray(length);
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return Object.assign(service, { host, options: { url: `mongodb://${host}/shop`, collection: "settings" } });
}
