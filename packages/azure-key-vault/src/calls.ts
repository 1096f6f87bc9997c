import type { ReadContext } from "@confstack/remote";
import { type SdkResponse, withoutBody } from "./failures.js";

export type Requester = Pick<ReadContext, "request">;

/** To hand to the SDK with each call. */
export interface CallOptions {
  readonly abortSignal: AbortSignal;
  onResponse(response: SdkResponse): void;
}

/** One SDK call, with its own timeout and retries, and an error that is safe to show. */
export function ask<Result>(context: Requester, call: (options: CallOptions) => Promise<Result>): Promise<Result> {
  return context.request(async (abortSignal) => {
    // The Key Vault SDK turns a refusal without a body into a TypeError, which has lost the status and Retry-After.
    let refusal: SdkResponse | undefined;
    const onResponse = (response: SdkResponse) => {
      refusal = response.status >= 400 ? response : undefined;
    };
    try {
      return await call({ abortSignal, onResponse });
    } catch (error) {
      throw withoutBody(error, refusal);
    }
  });
}
