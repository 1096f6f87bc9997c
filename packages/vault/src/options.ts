import type { RemoteOptions } from "@confstack/remote";

/** Text, or a function that gives the newest whenever it is needed. */
export type VaultCredential = string | (() => string | Promise<string>);

/** One way to get a token. `mount` is where the method is enabled, if that is not its usual name. */
export type VaultAuth =
  | { readonly token: string }
  | { readonly tokenFile: string }
  | { readonly appRole: { readonly roleId: string; readonly secretId?: VaultCredential; readonly mount?: string } }
  | { readonly kubernetes: { readonly role: string; readonly tokenFile?: string; readonly mount?: string } }
  | { readonly jwt: { readonly role: string; readonly token: VaultCredential; readonly mount?: string } };

/** A secret, with a place for its fields. */
export interface VaultSecret {
  /** As for `vault kv get` or `vault read`. */
  readonly path: string;
  /** The key to put its fields under. Default: the top. */
  readonly key?: string;
}

/** Options of `addVault`. */
export interface VaultOptions extends RemoteOptions {
  /** The server, or a cluster's nodes. No redirect leads anywhere else. Default: VAULT_ADDR. */
  readonly url?: string | URL | readonly (string | URL)[];
  /** Default: the token in VAULT_TOKEN. */
  readonly auth?: VaultAuth;
  /** The secrets to read. No two may set one key. */
  readonly secrets: readonly (string | VaultSecret)[];
  /** Sent with every request, logins included. */
  readonly namespace?: string;
  /** For `https`: a private CA, a client certificate, or another name to verify. Each as PEM text, not as a path. */
  readonly tls?: {
    readonly ca?: string | Uint8Array | readonly (string | Uint8Array)[];
    readonly cert?: string | Uint8Array;
    readonly key?: string | Uint8Array;
    readonly servername?: string;
  };
}
