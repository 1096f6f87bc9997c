import type { RetryAdvice } from "@confstack/remote";

// SQLSTATE classes for PostgreSQL and MySQL, error numbers for SQL Server, and SQLite's wording.
const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [/^(42P01|42S02|208|no such table.*)$/, "Check the table and schema options, or set createTable."],
  [/^(42703|42S22|207|no such column.*)$/, "Check the query, or the keyColumn and valueColumn options."],
  [/^(28...|18456|ELOGIN)$/, "Check the user name and password."],
  [/^(3[DF]...|42...|229)$/, "Check the names, the query and the user's rights."],
  [/^2[23]...$/, "Check that the table's columns can hold the data."],
];

export function classify(error: unknown): RetryAdvice | undefined {
  const { code, sqlState, number, message } = Object(error);
  const signs = [code, sqlState, number, message].map(String);
  const refusal = REFUSALS.find(([pattern]) => signs.some((sign) => pattern.test(sign)));
  return refusal && { retry: false, remedy: refusal[1] };
}
