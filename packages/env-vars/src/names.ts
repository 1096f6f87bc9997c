import { foldKey } from "@confstack/core";

/** How variable names become keys. */
export interface VariableNameOptions {
  /** Takes only names that start with this, without case, and removes it. */
  readonly prefix?: string;
  /**
   * Has the last word on a key. It gets the key that the rules give, and the variable's own name.
   * Return `undefined` to leave the variable out. Use it for keys that no shell can spell, such as those with dots.
   */
  readonly mapName?: (key: string, variable: string) => string | undefined;
}

const CONNECTION_STRING =
  /^(MYSQL|SQLAZURE|SQL|CUSTOM|POSTGRESQL|APIHUB|DOCDB|EVENTHUB|NOTIFICATIONHUB|REDISCACHE|SERVICEBUS)CONNSTR_/i;

const PROVIDER_NAMES: Readonly<Record<string, string>> = {
  MYSQL: "MySql.Data.MySqlClient",
  SQLAZURE: "System.Data.SqlClient",
  SQL: "System.Data.SqlClient",
  POSTGRESQL: "Npgsql",
};

const toKey = (name: string) => name.replaceAll("__", ":");

function keyOf(name: string, variable: string, { prefix, mapName }: VariableNameOptions): string | undefined {
  const wanted = prefix ? foldKey(toKey(prefix)) : "";
  if (wanted && foldKey(name.slice(0, wanted.length)) !== wanted) return undefined;
  return mapName ? mapName(name.slice(wanted.length), variable) : name.slice(wanted.length);
}

/**
 * The keys and values that one variable gives by .NET's rules: none if it lacks the prefix,
 * two for a connection string that has a provider name, otherwise one.
 */
export function entriesOfVariable(
  variable: string,
  value: string,
  options: VariableNameOptions = {},
): [key: string, value: string][] {
  const marker = CONNECTION_STRING.exec(variable);
  const fullKey = marker ? `ConnectionStrings:${toKey(variable.slice(marker[0].length))}` : toKey(variable);
  const key = keyOf(fullKey, variable, options);
  const entries: [string, string][] = key === undefined ? [] : [[key, value]];
  const providerName = marker && PROVIDER_NAMES[(marker[1] as string).toUpperCase()];
  const providerKey = providerName ? keyOf(`${fullKey}_ProviderName`, variable, options) : undefined;
  if (providerName && providerKey !== undefined) entries.push([providerKey, providerName]);
  return entries;
}
