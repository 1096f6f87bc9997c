import { type BuildContext, ConfigurationError } from "@confstack/core";
import { forEachCapped, type ReadContext, type RemoteResult, type RemoteStore } from "@confstack/remote";
import { checkOptions } from "./checks.js";
import { type Call, createClient } from "./client.js";
import { classify, isRefusal, isTokenInvalid } from "./errors.js";
import { type Fields, isSameData, toData } from "./fields.js";
import { within } from "./http.js";
import { createLogin } from "./login.js";
import type { VaultOptions } from "./options.js";
import { createPace } from "./pace.js";
import { release } from "./release.js";
import { createSecret } from "./secret.js";
import { createSession } from "./session.js";

const AT_ONCE = 8;
const REMEMBERED_CREDENTIALS = 16;
/** What `remote` allows for `dispose`. */
const CLOSE_TIMEOUT = 2000;
/** We give up just before `remote` would, so that one secret that hangs does not cost the others their turn. */
const OWN_SHARE = 0.9;

/** The fields of each secret, as last handed over. */
type State = readonly (Fields | undefined)[];

const isOutage = (error: unknown) => !isRefusal(error) && !(error instanceof ConfigurationError);

export function createStore(options: VaultOptions, { basePath }: BuildContext): RemoteStore<State> {
  const { server, secrets: chosen } = checkOptions(options);
  const { timeout = 10_000, pollInterval } = options;
  const name = `Vault ${chosen.map(({ path }) => path).join(", ")}`;
  let credentials: string[] = [];
  function hide(credential: string): string {
    credentials = [credential, ...credentials.filter((other) => other !== credential)].slice(0, REMEMBERED_CREDENTIALS);
    return credential;
  }
  const callsFor = createClient(server);
  const login = createLogin(options.auth, { basePath, hide });
  const session = createSession(login, hide);
  // Tokens and leases are kept here and not in a result, since a read that fails may still have made some.
  const secrets = chosen.map((secret) => createSecret(secret, options.optional === true));
  const pace = createPace(options);

  /** Does all that is due, and returns what failed. No failure keeps another secret's lease from being looked after. */
  async function refreshAll(call: Call, isAsked: boolean): Promise<unknown[]> {
    const failures: unknown[] = [];
    const note = (error: unknown) => failures.push(error);
    await session.refresh(call).catch(note);
    const token = session.token();
    if (token) await forEachCapped(secrets, AT_ONCE, (secret) => secret.refresh(call, token, isAsked).catch(note));
    return failures;
  }

  async function refresh(call: Call, isAsked: boolean): Promise<unknown[]> {
    const failures = await refreshAll(call, isAsked);
    if (!session.token() || !failures.some(isTokenInvalid)) return failures;
    session.forget();
    return refreshAll(call, isAsked);
  }

  const isFollowing = () => pollInterval !== undefined || secrets.some((secret) => !secret.isSettled());

  /** With nothing to follow, the token is only renewed, for the sake of a reload. That can log in by itself. */
  const renewOnly = (call: Call): Promise<unknown[]> =>
    session.renew(call).then(
      () => [],
      (error) => [error],
    );

  function collect(previous: RemoteResult<State> | undefined, failures: unknown[]) {
    const dataOf = (state: State) => {
      const data = toData(secrets.map(({ path, key }, index) => ({ path, key, fields: state[index] })));
      return { state, data: previous && isSameData(data, previous.data) ? previous.data : data };
    };
    try {
      return dataOf(secrets.map(({ fields }) => fields));
    } catch (error) {
      if (!previous) throw error;
      // Someone's edit has made two keys clash. New credentials must get through all the same.
      failures.push(error);
      return dataOf(secrets.map((secret, index) => (secret.expires() ? secret.fields : previous.state?.[index])));
    }
  }

  function warnings(): ConfigurationError[] {
    if (!("borrow" in login && login.isFixed && session.isEnding())) return [];
    const problem = "the token cannot be renewed further, and its leases will end with it";
    const remedy = "Use a periodic token, or a login such as appRole.";
    return [new ConfigurationError("STORE_REFUSED", `${name}: ${problem}. ${remedy}`)];
  }

  async function read(call: Call, { previous, background }: ReadContext<State>): Promise<RemoteResult<State>> {
    const isAsked = !background || !previous || pollInterval !== undefined;
    const startedAt = performance.now();
    const failures = isAsked || isFollowing() ? await refresh(call, isAsked) : await renewOnly(call);
    if (failures.length && (!previous || (!background && failures.every(isOutage)))) {
      // Only a throw is tried again at once, or leads to the cache. A refusal comes first, since it does neither.
      throw failures.find((failure) => !isOutage(failure)) ?? failures[0];
    }
    const { data, state } = collect(previous, failures);
    const token = session.token();
    const expiring = secrets.find((secret) => secret.expires());
    const missing = secrets.filter(({ fields }) => !fields).map(({ path }) => path);
    const tokenDueAt = isFollowing() || token?.term.isLast === false ? session.dueAt() : Infinity;
    const dueTimes = [tokenDueAt, ...(token ? secrets.map((secret) => secret.dueAt(token)) : [])];
    return {
      data,
      state,
      failure: failures[0],
      pollAfter: pace(dueTimes, failures, startedAt),
      warnings: isFollowing() ? warnings() : [],
      empty: missing.length ? `there is no secret at ${missing.join(", ")}` : undefined,
      uncacheable:
        expiring && `The credentials of ${expiring.path} expire. To cache the rest, give it an addVault of its own.`,
    };
  }

  return {
    name,
    get credentials() {
      return credentials;
    },
    defaults: { secret: true, timeout },
    emptyRemedy: "Check the paths.",
    identity: () => ["vault", server.urls.map(({ href }) => href).sort(), server.namespace, chosen],
    classify,
    read: (context) =>
      within(Math.ceil(timeout * OWN_SHARE), context.signal, (signal) => read(callsFor(signal), context)),
    dispose: () =>
      within(Math.ceil(Math.min(timeout, CLOSE_TIMEOUT) * OWN_SHARE), undefined, (signal) =>
        release(callsFor(signal), session, secrets),
      ),
  };
}
