import type { ConfigurationData } from "@confstack/core";
import type { ReadContext } from "@confstack/remote";
import { type SdkResponse, withoutBody } from "./failures.js";

// Links that lead in a circle would never meet a timeout.
const MAX_PAGES = 10_000;

type Requester = Pick<ReadContext, "request">;

/** To hand to the SDK with each call. */
interface CallOptions {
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

/** An SDK iterator keeps the options that it was opened with, so these pass on to those of the page being read. */
function openListing<Page>(open: (options: CallOptions) => AsyncIterator<Page>) {
  const controller = new AbortController();
  let current: CallOptions | undefined;
  const iterator = open({ abortSignal: controller.signal, onResponse: (response) => current?.onResponse(response) });
  return {
    pages: [] as Page[],
    done: false,
    next(options: CallOptions) {
      current = options;
      const abort = () => controller.abort();
      options.abortSignal.addEventListener("abort", abort);
      return iterator.next().finally(() => options.abortSignal.removeEventListener("abort", abort));
    },
  };
}

/** Every page of a listing, each under its own timeout. */
export async function readPages<Page>(
  context: Requester,
  open: (options: CallOptions) => AsyncIterator<Page>,
): Promise<Page[]> {
  let healthy: ReturnType<typeof openListing<Page>> | undefined;
  for (let wanted = 1; !healthy?.done; wanted++) {
    healthy = await ask(context, async (options) => {
      // An SDK iterator is finished once it has failed, so a retry starts over and catches up.
      const listing = healthy ?? openListing(open);
      healthy = undefined;
      while (!listing.done && listing.pages.length < wanted) {
        const next = await listing.next(options);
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
