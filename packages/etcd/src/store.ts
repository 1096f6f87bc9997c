import type { RemoteStore } from "@confstack/remote";
import { createCluster } from "./cluster.js";
import { classify } from "./failures.js";
import { haveSameValues, type Listing } from "./listing.js";
import type { EtcdOptions } from "./options.js";
import { createReplica } from "./replica.js";
import { resolveSettings } from "./settings.js";
import { commit } from "./transaction.js";
import { planWrites, toData } from "./values.js";

export function createStore(options: EtcdOptions): RemoteStore<Listing> {
  const settings = resolveSettings(options);
  const { name, urls, path, isDocument, json, timeout } = settings;
  const cluster = createCluster(settings);
  const replica = createReplica(cluster, settings);

  const write: RemoteStore<Listing>["write"] = async (changes, { signal, basis: { state: listing } }) => {
    // Data from the cache, or from an optional start without the cluster, has no revision to check against.
    if (!listing) return "conflict";
    return commit(planWrites(changes, listing, settings), listing, cluster, settings, signal);
  };

  return {
    name,
    get credentials() {
      return cluster.credentials();
    },
    defaults: { timeout },
    identity: () => ["etcd", urls.map(String).sort(), path, isDocument, String(json)],
    emptyRemedy: isDocument
      ? "Check the key."
      : 'Check the prefix: its case and a leading "/" count. For one JSON document, use key.',
    async read(context) {
      const listing = await replica.read(context);
      const { previous } = context;
      const unchanged = previous?.state && haveSameValues(previous.state, listing);
      return { data: unchanged ? previous.data : toData(listing, settings), state: listing };
    },
    watch: settings.reloadOnChange ? replica.watch : undefined,
    write: isDocument ? undefined : write,
    classify,
    dispose: cluster.close,
  };
}
