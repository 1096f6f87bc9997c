import { quote, reasonOf } from "@confstack/core";
import { refuse } from "./settings.js";

// MySQL's names, PostgreSQL's, and Prisma's for sslaccept, without case or separators.
const MODES = new Map([
  ...["disabled", "disable", "none", "preferred", "prefer", "allow"].map((name) => [name, "optional"] as const),
  ...["required", "require", "acceptinvalidcerts"].map((name) => [name, "required"] as const),
  ["verifyca", "verifyCa"] as const,
  ...["verifyidentity", "verifyfull", "strict"].map((name) => [name, "verifyIdentity"] as const),
]);
const FILES = new Map([
  ["sslca", "ca"],
  ["sslrootcert", "ca"],
  ["sslcert", "cert"],
  ["sslkey", "key"],
]);

const simplify = (text: string) => text.toLowerCase().replace(/[_-]/g, "");

function readPem(parameter: string, path: string): Buffer {
  try {
    return process.getBuiltinModule("node:fs").readFileSync(path);
  } catch (error) {
    refuse(`could not read the file that ${quote(parameter)} names in url: ${reasonOf(error)}.`);
  }
}

function parseSsl(text: string | null): unknown {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    // The name of one of mysql2's profiles.
    return text;
  }
}

/** mysql2 knows only its own `ssl` parameter. For the others that ask for TLS it warns, and connects in plain text. */
export function withTls(text: string, driverSsl: unknown): { uri: string; ssl?: unknown } {
  const url = new URL(text);
  const given = driverSsl || parseSsl(url.searchParams.get("ssl"));
  const asked = [...url.searchParams].filter(([name]) => name !== "ssl" && /ssl|tls/i.test(name));
  if (!asked.length) return { uri: text };
  for (const [name] of asked) url.searchParams.delete(name);
  const [modeParameter, modeName] = asked.find(([name]) => /^ssl(mode|accept)$/.test(simplify(name))) ?? [];
  if (modeName === undefined) {
    const [ignored] = asked.find(([, value]) => !/^(false|0|no|off)$/i.test(value)) ?? [];
    if (ignored && !given) refuse(`mysql2 would ignore ${quote(ignored)} in url. Add ssl-mode=VERIFY_IDENTITY.`);
    return { uri: url.href };
  }
  const mode = MODES.get(simplify(modeName));
  if (!mode) refuse(`${modeParameter} in url must be DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY.`);
  // A profile brings its own authorities, and verifies against them.
  if (mode === "optional" || typeof given === "string") return { uri: url.href };

  const ssl: Record<string, unknown> = typeof given === "object" ? { ...given } : {};
  for (const [name, path] of asked) {
    const field = FILES.get(simplify(name));
    if (field) ssl[field] ??= readPem(name, path);
  }
  // REQUIRED alone encrypts without verifying, as in MySQL's own client. It never weakens what ssl asks for.
  if (mode === "required") ssl.rejectUnauthorized ??= !!(given || ssl.ca);
  else ssl.rejectUnauthorized = true;
  if (mode === "verifyIdentity") ssl.verifyIdentity = true;
  return { uri: url.href, ssl };
}
