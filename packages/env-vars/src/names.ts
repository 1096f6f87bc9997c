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

/**
 * The keys and values that one variable gives by .NET's rules: none if it lacks the prefix,
 * two for a connection string that has a provider name, otherwise one.
 */
export function entriesOfVariable(
  variable: string,
  value: string,
  { prefix = "", mapName }: VariableNameOptions = {},
): [key: string, value: string][] {
  const [marker, kind = ""] = CONNECTION_STRING.exec(variable) ?? [];
  const fullKey = marker ? `ConnectionStrings:${toKey(variable.slice(marker.length))}` : toKey(variable);
  const providerName = marker && PROVIDER_NAMES[kind.toUpperCase()];
  const wanted = foldKey(toKey(prefix));
  const entries: [string, string][] = [];
  const add = (name: string, text: string) => {
    if (wanted && foldKey(name.slice(0, wanted.length)) !== wanted) return;
    const key = mapName ? mapName(name.slice(wanted.length), variable) : name.slice(wanted.length);
    if (key !== undefined) entries.push([key, text]);
  };
  add(fullKey, value);
  if (providerName) add(`${fullKey}_ProviderName`, providerName);
  return entries;
}
