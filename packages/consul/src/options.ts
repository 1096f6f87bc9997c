import type { ConfigurationData } from "@confstack/core";
import type { RemoteOptions } from "@confstack/remote";

/** Options of `addConsul`. Give either `prefix` or `key`. Times are in milliseconds. */
export interface ConsulOptions extends RemoteOptions {
  /** The agents of one cluster, such as `http://127.0.0.1:8500`. When one fails, the next is asked. */
  readonly urls: string | URL | readonly (string | URL)[];
  /** The folder to read: with `shop`, the key `shop/smtp/host` gives `smtp:host`. `""` is the whole store. */
  readonly prefix?: string;
  /** One key that holds a whole document. `config.save` cannot write to it. */
  readonly key?: string;
  /** Reads the document in `key`, as a YAML library's `parse` does. Default: it is JSON. */
  readonly parse?: (text: string) => ConfigurationData;
  /** An ACL token, or for one that rotates a function, which is asked before each read. Default: the agent's own. */
  readonly token?: string | (() => string | undefined | Promise<string | undefined>);
  /** Lets any server answer, so that a start needs no leader, but data may lag. Default: false. */
  readonly stale?: boolean;
  /** Default: the agent's own. */
  readonly datacenter?: string;
  /** Follows changes with blocking queries. Default: false. */
  readonly reloadOnChange?: boolean;
  /** Which values are JSON: all, none, or those whose Consul key passes a test. Default: objects and arrays. */
  readonly json?: boolean | ((key: string) => boolean);
  /** How long Consul may hold a blocking query, up to ten minutes. Default: 50,000. */
  readonly wait?: number;
  /** The least time between blocking queries, after a burst of two. Default: 1,000. */
  readonly minInterval?: number;
  /** The largest response to accept. Default: 32 MiB. */
  readonly maxBytes?: number;
  /** For `https` URLs: the cluster's authority and a client certificate, as PEM, and the name to verify. */
  readonly tls?: {
    readonly ca?: string | Uint8Array;
    readonly cert?: string | Uint8Array;
    readonly key?: string | Uint8Array;
    readonly servername?: string;
  };
}
