import type { AppConfigurationClient } from "@azure/app-configuration";
import { classifyFailure, createTransport, sameEntries, VAULT_ACCESS } from "@confstack/azure-key-vault/internal";
import { type BuildContext, foldKey } from "@confstack/core";
import type { ReadContext, RemoteStore } from "@confstack/remote";
import { connect } from "./client.js";
import { type AzureAppConfigurationOptions, checkOptions } from "./options.js";
import { type Listing, queriesOf } from "./queries.js";
import { createResolver, type Secrets, VaultError } from "./references.js";
import { type Entry, merge } from "./settings.js";

interface Settings {
  readonly sentinelEtags: readonly (string | undefined)[];
  readonly listings: readonly Listing[];
  readonly entries: ReadonlyMap<string, Entry>;
}

/** The store and the vaults are each asked on a schedule of their own, on the monotonic clock. */
interface State {
  readonly settings: Settings;
  readonly settingsDue: number;
  readonly secrets: Secrets;
  readonly secretsDue: number;
}

const SENTINEL_INTERVAL = 30_000;
const STORE_ACCESS = "Check the access key, or that the identity is an App Configuration Data Reader.";

const dueAfter = (interval = Infinity) => performance.now() + interval;

export function createStore(options: AzureAppConfigurationOptions, { reportError }: BuildContext): RemoteStore<State> {
  checkOptions(options);
  const { selectors = [{}], trimKeyPrefixes = [], sentinels = [], keyVault = {} } = options;
  const { pollInterval = sentinels.length ? SENTINEL_INTERVAL : undefined } = options;
  const transport = createTransport();
  const { origin, open } = connect(options, transport);
  const name = `Azure App Configuration${origin ? ` ${new URL(origin).host}` : ""}`;
  const resolve = createResolver(name, keyVault, transport, reportError);
  let client: AppConfigurationClient | undefined;

  /** Returns `known` if the store has not changed. */
  async function readSettings(context: ReadContext<State>, known: Settings | undefined): Promise<Settings> {
    client ??= await open();
    const { list, hasChanged, etagOf } = queriesOf(client, context);
    // Sentinels come before the data, so that a write in between shows at the next poll.
    const sentinelEtags = await Promise.all(sentinels.map((item, index) => etagOf(item, known?.sentinelEtags[index])));
    if (known) {
      const changes = sentinels.length
        ? sentinelEtags.map((etag, index) => etag !== known.sentinelEtags[index])
        : await Promise.all(known.listings.map(hasChanged));
      if (!changes.includes(true)) return known;
    }
    const listings = await Promise.all(selectors.map(list));
    return { sentinelEtags, listings, entries: merge(listings, trimKeyPrefixes, name) };
  }

  async function advance(context: ReadContext<State>): Promise<State> {
    const last = context.previous?.state;
    const known = context.background ? last : undefined;
    const { settings, settingsDue } =
      known && performance.now() < known.settingsDue
        ? known
        : { settings: await readSettings(context, known?.settings), settingsDue: dueAfter(pollInterval) };
    if (settings === known?.settings && performance.now() < known.secretsDue) return { ...known, settingsDue };
    const secrets = await resolve(context, settings.entries.values(), last?.secrets);
    return { settings, settingsDue, secrets, secretsDue: dueAfter(keyVault.refreshInterval) };
  }

  return {
    name,
    credentials: [options.connectionString],
    async read(context) {
      const { previous } = context;
      const state = await advance(context);
      const { settings, secrets } = state;
      const due = Math.min(state.settingsDue, state.secretsDue);
      const pollAfter = due === Infinity ? undefined : Math.max(due - performance.now(), 1);
      if (previous?.state?.settings === settings && sameEntries(secrets, previous.state.secrets)) {
        return { ...previous, state, pollAfter };
      }
      const data = new Map(
        Array.from(settings.entries.values(), ({ key, value, isReference }) => [
          key,
          isReference ? secrets.get(key) : value,
        ]),
      );
      return { data, state, pollAfter, isSecret: (key) => settings.entries.get(foldKey(key))?.isReference === true };
    },
    classify: (error) => classifyFailure(error, error instanceof VaultError ? VAULT_ACCESS : STORE_ACCESS),
    dispose: transport.close,
  };
}
