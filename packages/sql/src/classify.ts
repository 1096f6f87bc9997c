import { errorField } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";

// Patterns match SQLSTATE classes, the drivers' codes, SQL Server's numbers, and the wording of SQLite and PgBouncer.
const signsOf = (error: unknown) =>
  ["code", "sqlState", "number", "message"].map((field) => String(errorField(error, field)));
const shows = (error: unknown, pattern: RegExp) => signsOf(error).some((sign) => pattern.test(sign));

// These pass, although they come with the SQLSTATE or code of a refusal: MySQL's limits and Azure SQL's busy states.
const PASSING =
  /^(ER_USER_LIMIT_REACHED|ER_TOO_MANY_USER_CONNECTIONS|ER_MAX_PREPARED_STMT_COUNT_REACHED|1092[89]|40197|40501|40613|499(18|19|20))$/;
const MYSQL_LIMITS: readonly unknown[] = [1203, 1226, 1461];
const TIMED_OUT = /^(57014|55P03|70100|ER_QUERY_TIMEOUT|ER_LOCK_WAIT_TIMEOUT)$/;

const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/^(42P01|42S02|208|no such table.*)$/, "Check the table and schema options, or set createTable."],
  [/^(42703|42S22|207|no such column.*)$/, "Check the query, or the keyColumn and valueColumn options."],
  [
    /^(28...|18456|ELOGIN)$|authentication failed|^no such user|password must be a/,
    "Check the user name and password.",
  ],
  [/^(3[DF]...|42...|229)$|^no such database/, "Check the names, the query and the user's rights."],
  [/^2[23]...$|constraint failed/, "Check that the table's columns can hold the data."],
  [/^(25006|ER_OPTION_PREVENTS_STATEMENT|3906)$|readonly database/, "Only the primary can be written to."],
  [/^HANDSHAKE_NO_SSL_SUPPORT$|does not support SSL/, "Turn on TLS on the server, or check the URL."],
];

function isPassing(error: unknown): boolean {
  const isTransient = errorField(error, "isTransient") === true;
  return isTransient || shows(error, PASSING) || MYSQL_LIMITS.includes(errorField(error, "errno"));
}

export function classify(error: unknown): RetryAdvice | undefined {
  if (isPassing(error)) return undefined;
  if (shows(error, TIMED_OUT)) return { remedy: "Look for a lock on the table, or raise the timeout option." };
  if (lacksTransactions(error)) return { retry: false, remedy: "Saving and createTable need transactions." };
  const refusal = REFUSALS.find(([pattern]) => shows(error, pattern));
  return refusal && { retry: false, remedy: refusal[1] };
}

export const isMissingTable = (error: unknown): boolean => shows(error, /^42S02$/);

/** A deadlock, or SQLite's "busy": the transaction is rolled back, and another writer has gone first. */
export const lostRaceForLock = (error: unknown): boolean =>
  shows(error, /^(40001|40P01|1205|SQLITE_BUSY\w*|database is locked)$/);

/** As from a driver that speaks HTTP, or PgBouncer in statement mode. */
export const lacksTransactions = (error: unknown): boolean =>
  shows(error, /transaction.{0,40}(not allowed|not supported|unsupported)|(not|n't) support.{0,40}transaction/i);
