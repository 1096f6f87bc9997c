import { describeSchema, resolveName } from "@confstack/binder";
import { describe, expect, test } from "vitest";
import * as z from "zod";

const Tree = z.object({
  size: z.number(),
  get left() {
    return Tree.optional();
  },
});

const root = describeSchema(
  z.object({
    databaseUrl: z.url(),
    smtp: z.object({ host: z.string(), useTls: z.boolean() }),
    smtpServer: z.object({ host: z.string() }),
    servers: z.array(z.object({ port: z.int(), "2fa": z.boolean() })),
    matrix: z.array(z.array(z.int())),
    range: z.tuple([z.int(), z.object({ step: z.int() })]),
    tenants: z.record(z.string(), z.object({ quota: z.int(), maxQuota: z.int() })),
    limits: z.record(z.string(), z.record(z.string(), z.int())),
    roles: z.record(z.string(), z.array(z.string())),
    labels: z.record(z.string(), z.string()),
    driver: z.unknown(),
    pool: z.looseObject({ idle: z.object({ maxAge: z.int() }) }),
    ssl: z.union([z.literal(false), z.object({ ca: z.string() }), z.object({ rejectUnauthorized: z.boolean() })]),
    tree: Tree,
    s3: z.object({ bucket: z.string() }),
    oauth: z.array(z.object({ clientId: z.string() })),
    oauth2: z.object({ clientId: z.string() }),
    größe: z.object({ élan: z.int() }),
    LOG_LEVEL: z.string(),
    "net.http": z.object({ max_idle: z.int() }),
    ["__proto__"]: z.object({ constructor: z.string() }),
  }),
);

const pathsOf = (key, part = root) => resolveName(part, key).map(({ path }) => path.join(" > "));

test.each([
  ["DATABASE_URL", "databaseUrl"],
  ["database:url", "databaseUrl"],
  ["SMTP_USE_TLS", "smtp > useTls"],
  ["Smtp__UseTls", "smtp > useTls"],
  ["smtp.use-tls", "smtp > useTls"],
  ["smtpUseTls", "smtp > useTls"],
  ["smtp", "smtp"],
  ["SMTP_SERVER_HOST", "smtpServer > host"],
  ["SERVERS_0_PORT", "servers > 0 > port"],
  ["SERVERS_12_2FA", "servers > 12 > 2fa"],
  ["servers3port", "servers > 3 > port"],
  ["Servers:primary:PORT", "servers > primary > port"],
  ["MATRIX_1_2", "matrix > 1 > 2"],
  ["RANGE_1_STEP", "range > 1 > step"],
  ["TENANTS_big_co_QUOTA", "tenants > big_co > quota"],
  ["TENANTS_acme_MAX_QUOTA", "tenants > acme > maxQuota"],
  ["tenants:acme_max:quota", "tenants > acme_max > quota"],
  ["TENANTS_acme_max__QUOTA", "tenants > acme_max > quota"],
  ["tenants:big_quota", "tenants > big_quota"],
  ["tenants.a.example.quota", "tenants > a.example > quota"],
  ["Tenants:https://a.example:MAX_QUOTA", "tenants > https://a.example > maxQuota"],
  ["Tenants:https://a.example:8443/x:QUOTA", "tenants > https://a.example:8443/x > quota"],
  ["roles:https://a.example:0", "roles > https://a.example > 0"],
  ["LIMITS_eu_reads", "limits > eu > reads"],
  ["LIMITS__eu_west__max_reads", "limits > eu_west > max_reads"],
  ["ROLES_power_user_0", "roles > power_user > 0"],
  ["LABELS_app.kubernetes.io/Name", "labels > app.kubernetes.io/Name"],
  ["labels:my__key", "labels > my__key"],
  ["labels:_private_", "labels > _private_"],
  ["labels:-", "labels > -"],
  ["labels:", "labels > "],
  ["LABELS____proto__", "labels > __proto__"],
  ["DRIVER_POOL_SIZE", "driver > POOL_SIZE"],
  ["Driver:pool:maxSize", "driver > pool > maxSize"],
  ["POOL_IDLE_MAX_AGE", "pool > idle > maxAge"],
  ["pool:idle_max_age", "pool > idle > maxAge"],
  ["POOL_other_key", "pool > other_key"],
  ["SSL", "ssl"],
  ["SSL_REJECT_UNAUTHORIZED", "ssl > rejectUnauthorized"],
  ["TREE_LEFT_LEFT_SIZE", "tree > left > left > size"],
  ["S3_BUCKET", "s3 > bucket"],
  ["OAUTH2_CLIENT_ID", "oauth2 > clientId"],
  ["OAUTH_1_CLIENT_ID", "oauth > 1 > clientId"],
  ["oauth:2:clientId", "oauth > 2 > clientId"],
  ["GRÖßE_ÉLAN", "größe > élan"],
  ["logLevel", "LOG_LEVEL"],
  ["NET_HTTP_MAX_IDLE", "net.http > max_idle"],
  ["__proto__:CONSTRUCTOR", "__proto__ > constructor"],
])("%s is %s", (key, path) => {
  expect(pathsOf(key)).toEqual([path]);
  expect(resolveName(root, key)[0].complete).toBe(true);
});

test.each(["", "_", "PATH", "SMTP_HSOT", "SMTPS", "labelsx", "SERVERS_PORT", "RANGE_2", "toString", "0", "GRÖSSE"])(
  "%j names nothing",
  (key) => expect(resolveName(root, key)).toEqual([]),
);

test.each([
  ["Smtp_Server:Hsot", ["smtpServer", "Hsot"]],
  ["SMTP__HSOT", ["smtp", "HSOT"]],
  ["DATABASE_URL:a:b", ["databaseUrl", "a", "b"]],
  ["TREE_LEFT:Right:Size", ["tree", "left", "Right", "Size"]],
  ["Tenants:acme:Qouta", ["tenants", "acme", "Qouta"]],
])("only the start of %s names something", (key, path) => {
  expect(resolveName(root, key)).toEqual([{ path, part: undefined, complete: false }]);
});

test.each([
  ["TENANTS__acme_QUOTA", "5", ["tenants", "acme", "quota"]],
  ["TENANTS__acme_QUOTA", '{"quota":5}', ["tenants", "acme_QUOTA"]],
  ["TENANTS__acme_QUOTA", undefined, ["tenants", "acme_QUOTA"]],
  ["TENANTS__acme_QOUTA", "5", ["tenants", "acme_QOUTA"]],
  ["LIMITS__eu_reads", "5", ["limits", "eu", "reads"]],
])("%s with the value %j is %j", (key, value, path) => {
  expect(resolveName(root, key, value)).toMatchObject([{ path, complete: true }]);
});

test("a match has the schema's part", () => {
  expect(resolveName(root, "SMTP_USE_TLS")[0].part).toBe(root.properties.get("smtp").properties.get("useTls"));
});

describe("ties", () => {
  const twins = describeSchema(z.object({ smtp: z.object({ host: z.string() }), smtpHost: z.string() }));

  test("a flat name that two settings share gives both", () => {
    expect(pathsOf("SMTP_HOST", twins).sort()).toEqual(["smtp > host", "smtpHost"]);
  });

  test("the schema's own spelling tells them apart", () => {
    expect(pathsOf("Smtp:Host", twins)).toEqual(["smtp > host"]);
    expect(pathsOf("SmtpHost", twins)).toEqual(["smtpHost"]);
  });

  test("written levels tell lists and their items apart, as they do values", () => {
    const list = z.array(z.string());
    const part = describeSchema(z.object({ db: z.object({ hostNames: list, host: z.object({ names: list }) }) }));
    expect(pathsOf("DB:HOST_NAMES", part)).toEqual(["db > hostNames"]);
    expect(pathsOf("DB:HOST_NAMES:0", part)).toEqual(["db > hostNames > 0"]);
    expect(pathsOf("DB:HOST:NAMES:0", part)).toEqual(["db > host > names > 0"]);
    expect(pathsOf("DB_HOST_NAMES", part)).toHaveLength(2);
  });

  test("words that two records could share out in two ways give both", () => {
    expect(pathsOf("LIMITS_eu_west_reads")).toEqual(["limits > eu > west_reads", "limits > eu_west > reads"]);
  });
});

test.each([
  ["a record", z.record(z.string(), z.string())],
  ["a loose object", z.looseObject({ port: z.int() })],
  ["unknown", z.unknown()],
])("%s at the root does not take every variable", (_, schema) => {
  expect(["PATH", "a:b", "0"].flatMap((key) => resolveName(describeSchema(schema), key))).toEqual([]);
});
