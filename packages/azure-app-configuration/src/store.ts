import type { AppConfigurationClient } from "@azure/app-configuration";
import {
  classifyFailure,
  createTransport,
  fieldsOf,
  type Requester,
  VAULT_ACCESS,
} from "@confstack/azure-key-vault/internal";
import { foldKey } from "@confstack/core";
import { type ReadContext, type RemoteResult, type RemoteStore, sameEntries } from "@confstack/remote";
import { connect } from "./client.js";
import { type Contents, describeEmpty, readContents } from "./contents.js";
import { type AzureAppConfigurationOptions, checkOptions, flagSelectorsOf, type Selector } from "./options.js";
import { queriesOf } from "./queries.js";
import { createResolver, type Resolved, VaultError } from "./references.js";
import { createTimetable } from "./timetable.js";

/** The settings in force, and the secrets that they refer to. */
interface State extends Resolved {
  readonly contents: Contents;
}

const SENTINEL_INTERVAL = 30_000;
const STORE_ACCESS = "Check the access key, or that the identity is an App Configuration Data Reader.";

/** Gives up at the first 429, since waiting it out here would hold up the other service. */
const withoutWaiting = ({ request }: Requester): Requester => ({
  async request(call) {
    const outcome = await request((signal) =>
      call(signal).then(
        (result) => ({ result }),
        (error: unknown) => (fieldsOf(error).statusCode === 429 ? { error } : Promise.reject(error)),
      ),
    );
    if ("error" in outcome) throw outcome.error;
    return outcome.result;
  },
});

function toData({ contents, secrets }: State): Pick<RemoteResult, "data" | "isSecret"> {
  const { entries } = contents;
  const pairs = Array.from(entries.values(), ({ key, value, isReference }) => {
    return [key, isReference ? secrets.get(`${value}`) : value] as const;
  });
  return { data: new Map(pairs), isSecret: (key) => entries.get(foldKey(key))?.isReference === true };
}

const filtersOf = ({ keyFilter = "*", labelFilter = "" }: Selector) => [keyFilter, labelFilter];

export function createStore(options: AzureAppConfigurationOptions): RemoteStore<State> {
  checkOptions(options);
  const { selectors = [{}], trimKeyPrefixes = [], sentinels = [], keyVault = {}, maxRetryDelay = 30_000 } = options;
  const { pollInterval = sentinels.length ? SENTINEL_INTERVAL : undefined } = options;
  const transport = createTransport(options.timeout);
  const { origin, open } = connect(options, transport);
  const name = `Azure App Configuration${origin ? ` ${new URL(origin).host}` : ""}`;
  const resolve = createResolver(name, keyVault, transport);
  const storeTimes = createTimetable(pollInterval, maxRetryDelay);
  const vaultTimes = createTimetable(keyVault.refreshInterval, maxRetryDelay);
  const follows = pollInterval !== undefined || keyVault.refreshInterval !== undefined;
  let client: AppConfigurationClient | undefined;
  // Ahead of the contents in force while one of its references has never been resolved.
  let newest: Contents | undefined;
  let listedAt = 0;

  async function askStore(requester: Requester, known: Contents | undefined): Promise<void> {
    client ??= await open();
    newest = await readContents(queriesOf(client, requester), options, known, name);
    listedAt = performance.now();
    storeTimes.succeeded();
  }

  async function start(context: ReadContext<State>): Promise<State> {
    // Retries that only wait for a vault must not spend the store's quota.
    const isRecent = performance.now() - listedAt < (pollInterval ?? maxRetryDelay);
    if (!(isRecent && vaultTimes.failure() instanceof VaultError)) await askStore(context, undefined);
    const contents = newest as Contents;
    const resolved = await resolve(context, contents.entries.values());
    if (resolved.failure === undefined) {
      vaultTimes.succeeded();
      return { contents, ...resolved };
    }
    vaultTimes.failed(resolved.failure);
    throw resolved.failure;
  }

  async function askVaults(requester: Requester, last: State): Promise<State> {
    let contents = newest as Contents;
    let resolved = await resolve(requester, contents.entries.values(), last.secrets);
    const { failure, isComplete } = resolved;
    if (failure === undefined) vaultTimes.succeeded();
    else vaultTimes.failed(failure, isComplete ? (keyVault.refreshInterval ?? pollInterval) : pollInterval);
    // Half of an edit, such as a new host without its password, is worse than none.
    if (!isComplete) {
      contents = last.contents;
      resolved = await resolve(requester, contents.entries.values(), last.secrets);
    }
    return { contents, ...resolved };
  }

  async function refresh(context: ReadContext<State>, last: State): Promise<State> {
    const { background } = context;
    const requester = background ? withoutWaiting(context) : context;
    const before = newest;
    if (!background || storeTimes.dueIn() <= 0) {
      await askStore(requester, background ? newest : undefined).catch((error) => storeTimes.failed(error));
    }
    // An edit that a vault holds up is tried again when the vault is due, or the edit changes.
    const hasEdit = vaultTimes.failure() === undefined ? newest !== last.contents : newest !== before;
    return hasEdit || !background || vaultTimes.dueIn() <= 0 ? askVaults(requester, last) : last;
  }

  return {
    name,
    credentials: [options.connectionString],
    defaults: { pollInterval },
    emptyRemedy: "Check the selectors, whose keys and labels match with case.",
    identity: () => [
      "azure-app-configuration",
      origin,
      selectors.map(filtersOf),
      trimKeyPrefixes,
      ...flagSelectorsOf(options).map(filtersOf),
    ],
    async read(context) {
      const { previous } = context;
      const last = previous?.state;
      const state = last ? await refresh(context, last) : await start(context);
      const { contents, secrets } = state;
      const isSame = previous && contents === last?.contents && sameEntries(secrets, last.secrets);
      const dueIn = Math.min(storeTimes.dueIn(), vaultTimes.dueIn());
      return {
        ...(isSame ? previous : toData(state)),
        state,
        pollAfter: follows ? Math.max(dueIn, 1) : undefined,
        empty: describeEmpty(contents),
        warnings: [...contents.settings.warnings, ...state.warnings],
        failure: storeTimes.failure() ?? vaultTimes.failure(),
      };
    },
    classify: (error) => classifyFailure(error, error instanceof VaultError ? VAULT_ACCESS : STORE_ACCESS),
    dispose: transport.close,
  };
}
