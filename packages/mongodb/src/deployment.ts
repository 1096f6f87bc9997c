import { errorField } from "@confstack/core";
import type { ClientSession, FindOptions, MongoClient, ReadPreferenceMode, Timestamp } from "mongodb";

// Spelled out, so that the settings of a user's client cannot change what is read.
export const READING = {
  raw: false,
  promoteValues: true,
  promoteLongs: true,
  promoteBuffers: false,
  useBigInt64: false,
  bsonRegExp: true,
  ignoreUndefined: false,
} satisfies FindOptions;

const COMMAND_NOT_FOUND = 59;
const WIRE_VERSION_OF_5_0 = 13;

/** What one server says of the deployment that it belongs to. */
export interface Deployment {
  readonly isStandalone: boolean;
  /** Whether it is a replica set in which this member knows of no primary. */
  readonly lacksPrimary: boolean;
  /**
   * A time up to which no write can be rolled back. Only clusters of MongoDB 5.0 and later have one here, since the
   * rest, and the services that imitate MongoDB, lack snapshot or causal reads.
   */
  readonly committedAt: Timestamp | undefined;
}

export async function describeDeployment(
  client: MongoClient,
  readPreference: ReadPreferenceMode,
  signal: AbortSignal,
): Promise<Deployment> {
  const options = { ...READING, readPreference, signal };
  const admin = client.db("admin");
  const hello = await admin.command({ hello: 1 }, options).catch((error) => {
    if (errorField(error, "code") !== COMMAND_NOT_FOUND) throw error;
    return admin.command({ isMaster: 1 }, options);
  });
  const keepsTime = hello.$clusterTime && hello.maxWireVersion >= WIRE_VERSION_OF_5_0;
  return {
    isStandalone: !hello.setName && hello.msg !== "isdbgrid",
    lacksPrimary: Boolean(hello.setName && !hello.primary),
    committedAt: keepsTime ? (hello.lastWrite?.majorityOpTime?.ts ?? hello.operationTime) : undefined,
  };
}

/** The latest cluster time that this reader has seen, in a read, an event or a save. No read may be older. */
export function createClock() {
  let seen: Timestamp | undefined;
  function advance(time: Timestamp | undefined): void {
    if (time && !seen?.greaterThan(time)) seen = time;
  }
  return {
    advance,
    /** Runs the work in a session. With `catchUp`, the server answers its reads only once it has reached the clock. */
    async inSession<Result>(client: MongoClient, catchUp: boolean, work: (session: ClientSession) => Promise<Result>) {
      const session = client.startSession({ causalConsistency: catchUp });
      if (seen) session.advanceOperationTime(seen);
      try {
        return await work(session);
      } finally {
        advance(session.operationTime);
        await session.endSession();
      }
    },
  };
}

export type Clock = ReturnType<typeof createClock>;
