// The ways to get a token.
import { errorField, quote, reasonOf } from "@confstack/core";
import { checkHeader, checkPath, checkText, refuse } from "./checks.js";
import type { Answer, Call } from "./client.js";
import { hasStatus, isRefusal, type VaultError } from "./errors.js";
import type { VaultAuth, VaultCredential } from "./options.js";
import { hasCome } from "./term.js";

const SERVICE_ACCOUNT_TOKEN = "/var/run/secrets/kubernetes.io/serviceaccount/token";
const LOCKED_ROLE_PAUSE = 60_000;

/** A token that is someone else's, or a login that makes one of our own. */
export type Login =
  | { readonly borrow: () => Promise<string>; readonly isFixed: boolean }
  | { readonly logIn: (call: Call) => Promise<Answer> };

interface Context {
  readonly basePath: string;
  /** Hears of each credential before it is sent, so that no error shows it. */
  hide(credential: string): string;
}

/** Files are read anew each time: an agent and the kubelet replace them. */
function fileReader(option: string, path: unknown, { basePath }: Context): () => Promise<string> {
  const file = process.getBuiltinModule("node:path").resolve(basePath, checkText(option, path));
  return async () => {
    // Neither is bad data: whoever writes the file may not have started yet.
    const text = await process
      .getBuiltinModule("node:fs/promises")
      .readFile(file, "utf8")
      .catch((error) => {
        throw new Error(`the token file ${file} cannot be read (${errorField(error, "code") ?? reasonOf(error)})`);
      });
    if (!text.trim()) throw new Error(`the token file ${file} is empty`);
    return text;
  };
}

function credentialReader(option: string, credential: VaultCredential, { hide }: Context): () => Promise<string> {
  if (typeof credential === "function") return async () => hide(checkText(option, await credential()));
  const text = checkText(option, credential);
  return async () => hide(text);
}

function jwtLogin(method: string, given: { role: string; mount?: string }, token: () => Promise<string>): Login {
  const path = `auth/${checkPath(`auth.${method}.mount`, given.mount ?? method)}/login`;
  const role = checkText(`auth.${method}.role`, given.role);
  const remedy = `Check the mount, and that the role ${quote(role)} accepts this token.`;
  return {
    async logIn(call) {
      return call(path, undefined, { role, jwt: await token() }).catch((error) => {
        throw isRefusal(error) ? error.advising({ remedy }) : error;
      });
    },
  };
}

function appRoleLogin(given: Extract<VaultAuth, { appRole: unknown }>["appRole"], context: Context): Login {
  const path = `auth/${checkPath("auth.appRole.mount", given.mount ?? "approle")}/login`;
  const roleId = checkText("auth.appRole.roleId", given.roleId);
  // A secretId that is there but undefined is an unset variable, and sending none would count as a wrong one.
  const readSecretId = "secretId" in given && credentialReader("auth.appRole.secretId", given.secretId ?? "", context);
  let refusal: { secretId: string | undefined; error: VaultError; until: number } | undefined;

  // Five wrong secret ids lock the role, and the whole fleet shares that count. So no pace is slow enough for a
  // wrong one. A 403 is a role that is locked already, or a wrong mount, and does not count.
  function remember(secretId: string | undefined, error: VaultError): VaultError {
    const isWrong = !hasStatus(error, 403);
    const remedy = isWrong
      ? "This secret id will not be sent again, since repeats lock the role for everyone. Supply a new one."
      : "Check the mount. Wrong secret ids may have locked the role. The next try is in a minute.";
    const until = isWrong ? Infinity : performance.now() + LOCKED_ROLE_PAUSE;
    refusal = { secretId, until, error: error.advising({ remedy }) };
    return refusal.error;
  }

  return {
    async logIn(call) {
      const secretId = readSecretId ? await readSecretId() : undefined;
      if (refusal && refusal.secretId === secretId && !hasCome(refusal.until)) throw refusal.error;
      return call(path, undefined, { role_id: roleId, secret_id: secretId }).catch((error) => {
        throw isRefusal(error) ? remember(secretId, error) : error;
      });
    },
  };
}

export function createLogin(given: VaultAuth | undefined, context: Context): Login {
  const auth = given ?? { token: process.env.VAULT_TOKEN || refuse("give auth, or set VAULT_TOKEN.") };
  const usage = "auth must have exactly one of token, tokenFile, appRole, kubernetes and jwt.";
  if (typeof auth !== "object" || Object.keys(auth).length !== 1) refuse(usage);
  if ("token" in auth) {
    const token = context.hide(checkHeader("auth.token", auth.token));
    return { borrow: async () => token, isFixed: true };
  }
  if ("tokenFile" in auth) {
    const read = fileReader("auth.tokenFile", auth.tokenFile, context);
    return { borrow: async () => context.hide(checkHeader("auth.tokenFile's content", await read())), isFixed: false };
  }
  if ("appRole" in auth) return appRoleLogin(auth.appRole ?? {}, context);
  if ("jwt" in auth) return jwtLogin("jwt", auth.jwt, credentialReader("auth.jwt.token", auth.jwt?.token, context));
  if (!("kubernetes" in auth)) refuse(usage);
  const option = "auth.kubernetes.tokenFile";
  const read = fileReader(option, auth.kubernetes?.tokenFile ?? SERVICE_ACCOUNT_TOKEN, context);
  return jwtLogin("kubernetes", auth.kubernetes ?? {}, credentialReader(option, read, context));
}
