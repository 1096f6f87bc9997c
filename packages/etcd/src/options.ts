import type { RemoteOptions } from "@confstack/remote";

/** Options of `addEtcd`. Give either `prefix` or `key`. Times are in milliseconds. */
export interface EtcdOptions extends RemoteOptions {
  /** The members of one cluster, such as `http://127.0.0.1:2379`. When one fails, the next is asked. */
  readonly urls: string | URL | readonly (string | URL)[];
  /** The folder to read: with `shop`, the key `shop/smtp/host` gives `smtp:host`. `/shop` is another folder. */
  readonly prefix?: string;
  /** One key that holds a whole JSON document. `config.save` cannot write to it. */
  readonly key?: string;
  /** With `password`, for a cluster that has authentication on. */
  readonly username?: string;
  /** Traded for a token, and again whenever that expires. */
  readonly password?: string;
  /** Follows changes with a watch. Default: false. */
  readonly reloadOnChange?: boolean;
  /** How often a watch checks that its member answers and that it has missed nothing. Default: 5,000. */
  readonly heartbeat?: number;
  /** Which values are JSON: all, none, or those whose etcd key passes a test. Default: objects and arrays. */
  readonly json?: boolean | ((key: string) => boolean);
  /** The most that the keys and values may take together. Default: 32 MiB. */
  readonly maxBytes?: number;
  /** For `https` URLs: the cluster's authority and a client certificate, as PEM, and the name to verify. */
  readonly tls?: {
    readonly ca?: string | Uint8Array;
    readonly cert?: string | Uint8Array;
    readonly key?: string | Uint8Array;
    readonly servername?: string;
  };
}
