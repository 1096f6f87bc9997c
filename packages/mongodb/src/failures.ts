import { errorField, reasonOf } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";
import { isTlsRefusal } from "./certificates.js";

const CHECK_LOGIN = "Check the user, the password and authSource.";
const CHECK_RIGHTS =
  "The user needs find on the collection, changeStream too for reloadOnChange, and insert, update and remove to save.";
const CHECK_NAMES = "Check database and collection.";
const SAVE_LESS = "A save needs its document to be under 8 MiB.";
const UNAUTHORIZED = 13;
const REMEDIES = new Map<unknown, string>([
  [2, "Check the filter."],
  [UNAUTHORIZED, CHECK_RIGHTS],
  [18, CHECK_LOGIN],
  [73, CHECK_NAMES],
  [121, "The collection's validator does not accept the result. A save writes new values as strings."],
  [166, "Save to the collection behind the view."],
  [10334, SAVE_LESS],
  [11000, "A document that the filter leaves out has that _id or unique key."],
  [17419, SAVE_LESS],
  // The driver has overrun its buffer.
  ["ERR_OUT_OF_RANGE", SAVE_LESS],
]);
// Atlas has this one code for a wrong password, missing rights and its limits.
const ATLAS_ERROR = 8000;
// Cosmos DB refuses a stream of our kind, and DocumentDB any stream until they are turned on.
const STREAMS_REFUSED: readonly unknown[] = [2, 136];

/** Marks an error whose code means something else when it answers a query. */
class StreamsRefused extends Error {}

export function markIfStreamsRefused(error: unknown): unknown {
  const code = errorField(error, "code");
  return STREAMS_REFUSED.includes(code) ? Object.assign(new StreamsRefused(reasonOf(error)), { code }) : error;
}

/** Whether the connection has no user, as opposed to a user without rights. */
export const isLoggedOut = (error: unknown): boolean =>
  errorField(error, "code") === UNAUTHORIZED && /requires authentication/i.test(reasonOf(error));

function remedyFor(error: unknown): string | undefined {
  if (error instanceof StreamsRefused) return "The collection is polled for as long as it gives no change stream.";
  if (isTlsRefusal(error)) return "Check tlsCAFile and the other TLS options.";
  if (isLoggedOut(error)) return `${CHECK_LOGIN} A client of your own must connect again after its user is dropped.`;
  // The driver turns some names down before it asks the server.
  if (/^(Database|Collection) names? /i.test(reasonOf(error))) return CHECK_NAMES;
  const code = errorField(error, "code");
  if (code !== ATLAS_ERROR) return REMEDIES.get(code);
  if (/not allowed|not authorized/i.test(reasonOf(error))) return CHECK_RIGHTS;
  return /auth/i.test(reasonOf(error)) ? CHECK_LOGIN : undefined;
}

export function classify(error: unknown): RetryAdvice | undefined {
  const remedy = remedyFor(error);
  return remedy ? { retry: false, remedy } : undefined;
}
