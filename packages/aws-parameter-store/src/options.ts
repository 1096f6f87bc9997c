import type { SSMClient } from "@aws-sdk/client-ssm";
import type { RemoteOptions } from "@confstack/remote";

/** Options of `addAwsParameterStore`. */
export interface AwsParameterStoreOptions extends RemoteOptions {
  /** Your client, with its region and credentials. It is never changed or destroyed. */
  readonly client: SSMClient;
  /** With `/shop/prod`, the parameter `/shop/prod/smtp/host` gives `smtp:host`. `/` is every parameter. */
  readonly path: string;
}
