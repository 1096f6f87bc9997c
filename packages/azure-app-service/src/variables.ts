/** The variables of a process. */
export type Variables = Readonly<Record<string, string | undefined>>;

const AUTH = "AzureAppService:Auth";
const PUSH = "AzureAppService:Push";
const CONNECTION_STRING = /^([A-Z]+)CONNSTR_(.+)$/is;
const HUB_CONNECTION = "MS_NOTIFICATIONHUBCONNECTIONSTRING";

// The first match wins. The rest of the name follows the key, unless the pattern takes the whole name.
const SECTIONS: readonly (readonly [RegExp, string])[] = [
  [/^WEBSITE_AUTH_SIGNING_KEY$/i, `${AUTH}:SigningKey`],
  [/^WEBSITE_AUTH_CLIENT_ID$/i, `${AUTH}:AzureActiveDirectory:ClientId`],
  [/^WEBSITE_AUTH_CLIENT_SECRET$/i, `${AUTH}:AzureActiveDirectory:ClientSecret`],
  [/^WEBSITE_AUTH_OPENID_ISSUER$/i, `${AUTH}:AzureActiveDirectory:Issuer`],
  [/^WEBSITE_AUTH_(AAD_|(?=CLIENT_SECRET_))/i, `${AUTH}:AzureActiveDirectory:`],
  ...identityProvider("FB", "Facebook", "APP_ID", "APP_SECRET"),
  ...identityProvider("GITHUB", "GitHub"),
  ...identityProvider("GOOGLE", "Google"),
  ...identityProvider("MSA", "MicrosoftAccount"),
  ...identityProvider("TWITTER", "Twitter", "CONSUMER_KEY", "CONSUMER_SECRET"),
  [/^WEBSITE_AUTH_/i, `${AUTH}:`],
  [/^WEBSITE_PUSH_/i, `${PUSH}:`],
  [/^MS_NotificationHubName$/i, `${PUSH}:HubName`],
  [/^MS_NotificationHubId$/i, `${PUSH}:HubId`],
  [/^MS_NotificationHubConnectionString$/i, `${PUSH}:ConnectionString`],
  [/^WEBSITE_/i, "AzureAppService:Website:"],
  [/^APPSETTING_/i, "AzureAppService:AppSettings:"],
];

function identityProvider(marker: string, name: string, id = "CLIENT_ID", secret = "CLIENT_SECRET") {
  return [
    [new RegExp(`^WEBSITE_AUTH_${marker}_${id}$`, "i"), `${AUTH}:${name}:ClientId`],
    [new RegExp(`^WEBSITE_AUTH_${marker}_${secret}$`, "i"), `${AUTH}:${name}:ClientSecret`],
    [new RegExp(`^WEBSITE_AUTH_${marker}_`, "i"), `${AUTH}:${name}:`],
  ] as const;
}

const nest = (name: string) => name.replaceAll("__", ":");

/** The key of a variable that is not a connection string, or `undefined` if it is not the platform's. */
export function keyOf(variable: string): string | undefined {
  for (const [pattern, key] of SECTIONS) {
    if (!pattern.test(variable)) continue;
    const rest = variable.replace(pattern, "");
    if (rest || !key.endsWith(":")) return key + nest(rest);
  }
  return undefined;
}

/** One key that a variable gives. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  readonly secret?: boolean;
}

/** The keys of a `<TYPE>CONNSTR_<name>` variable, or `undefined` for any other. */
export function connectionEntries(variable: string, value: string): Entry[] | undefined {
  const [, type, name] = CONNECTION_STRING.exec(variable) ?? [];
  if (!type || !name) return undefined;
  const keys = [`ConnectionStrings:${nest(name)}`, `Data:${nest(name)}:ConnectionString`];
  if (name.toUpperCase() === HUB_CONNECTION) keys.push(`${PUSH}:ConnectionString`);
  return [
    { key: `Data:${nest(name)}:Type`, value: type.toUpperCase() },
    ...keys.map((key) => ({ key, value, secret: true })),
  ];
}
