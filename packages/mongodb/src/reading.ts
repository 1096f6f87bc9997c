import type { Document, FindOptions, MongoClient } from "mongodb";
import { type Clock, describeDeployment, READING } from "./deployment.js";
import { collectionOf, type Query } from "./options.js";

/** How long a secondary gets to catch up with what has been seen. An election may well be over sooner. */
const SECONDARY_PATIENCE = 1000;

/** The documents that the query selects. A second match of the `"document"` layout is enough to refuse it. */
export function findSelected(client: MongoClient, query: Query, options: FindOptions & { signal: AbortSignal }) {
  const limit = query.layout === "document" ? 2 : undefined;
  const defaults = { ...READING, limit, maxTimeMS: Math.ceil(query.timeout), readPreference: "primary" } as const;
  return collectionOf(client, query)
    .find(query.filter, { ...defaults, ...options })
    .toArray();
}

/** Returns a function that reads the documents: as of one moment, and never an earlier one than the clock has seen. */
export function createReader(query: Query, clock: Clock) {
  // Both read only what cannot be rolled back. A cursor without a snapshot can see half of a transaction.
  const committed = query.layout === "document" ? "majority" : "snapshot";
  let hasReadPrimary = false;

  return async (client: MongoClient, signal: AbortSignal): Promise<Document[]> => {
    const { committedAt, lacksPrimary } = await describeDeployment(client, "primaryPreferred", signal);
    const find = (options: FindOptions) =>
      committedAt
        ? clock.inSession(client, true, (session) => findSelected(client, query, { ...options, session, signal }))
        : findSelected(client, query, { readPreference: options.readPreference ?? "primary", signal });

    if (lacksPrimary) {
      // A member that has started without a primary does not know what is committed. At start, what it has must do.
      const readConcern = hasReadPrimary ? committed : "local";
      try {
        return await find({ readConcern, readPreference: "primaryPreferred", maxTimeMS: SECONDARY_PATIENCE });
      } catch (error) {
        if (!hasReadPrimary || signal.aborted) throw error;
      }
    }
    const documents = await find({ readConcern: committed });
    hasReadPrimary = true;
    return documents;
  };
}
