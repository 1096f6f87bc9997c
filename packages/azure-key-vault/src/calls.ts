import type { ConfigurationData } from "@confstack/core";
import type { ReadContext } from "@confstack/remote";
import { type SdkResponse, withoutBody } from "./failures.js";

// Links that lead in a circle would never meet a timeout.
const MAX_PAGES = 10_000;

type Requester = Pick<ReadContext, "request">;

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

/** Every page of a listing, each under its own timeout. */
export async function readPages<Page>(
  context: Requester,
  open: (options: CallOptions) => AsyncIterator<Page>,
): Promise<Page[]> {
  let healthy: { iterator: AsyncIterator<Page>; pages: Page[]; done?: boolean } | undefined;
  for (let wanted = 1; !healthy?.done; wanted++) {
    healthy = await ask(context, async (options) => {
      // An SDK iterator is finished once it has failed, so a retry starts over and catches up.
      const listing = healthy ?? { iterator: open(options), pages: [] };
      healthy = undefined;
      while (!listing.done && listing.pages.length < wanted) {
        const next = await listing.iterator.next();
        options.abortSignal.throwIfAborted();
        if (next.done) listing.done = true;
        else if (listing.pages.push(next.value) > MAX_PAGES)
          throw new Error(`the listing is over ${MAX_PAGES} pages long`);
      }
      return listing;
    });
  }
  return healthy.pages;
}

/** Runs the task on each item, so many at a time. */
export async function forEachCapped<Item>(
  items: Iterable<Item>,
  limit: number,
  task: (item: Item) => Promise<unknown>,
): Promise<void> {
  const all = [...items];
  const queue = all.values();
  const work = async () => {
    for (const item of queue) await task(item);
  };
  await Promise.all(Array.from({ length: Math.min(limit, all.length) }, work));
}

/** Whether the other is a Map with the same keys and values. */
export function sameEntries(map: ReadonlyMap<string, unknown>, other: ConfigurationData | undefined): boolean {
  if (!(other instanceof Map) || other.size !== map.size) return false;
  return [...map].every(([key, value]) => other.has(key) && other.get(key) === value);
}
