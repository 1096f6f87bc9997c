import { errorField } from "@confstack/core";
import { ask, type CallOptions, type Requester } from "./calls.js";

// Links that lead in a circle would never meet a timeout.
const MAX_PAGES = 10_000;

/** Where a listing can be taken up again: after so many pages, with this token. */
export interface Bookmark {
  readonly pages: number;
  readonly continuationToken?: string;
}

type Open<Page> = (options: CallOptions, from: Bookmark) => AsyncIterator<Page>;

/** An SDK iterator keeps the options that it was opened with, so these pass on to those of the page being read. */
function openListing<Page>(open: Open<Page>, from: Bookmark, pages: Page[]) {
  const controller = new AbortController();
  let current: CallOptions | undefined;
  const onResponse: CallOptions["onResponse"] = (response) => current?.onResponse(response);
  const iterator = open({ abortSignal: controller.signal, onResponse }, from);
  return {
    pages,
    done: false,
    next(options: CallOptions) {
      current = options;
      const abort = () => controller.abort();
      options.abortSignal.addEventListener("abort", abort);
      return iterator.next().finally(() => options.abortSignal.removeEventListener("abort", abort));
    },
  };
}

/** Key Vault's token is the link to a page, which a failed request for that page still shows. */
function linkOfFailedPage(error: unknown): string | undefined {
  const url = errorField(errorField(error, "request"), "url");
  return typeof url === "string" && /skiptoken=/i.test(url) ? url : undefined;
}

/**
 * Every page of a listing, each under its own timeout. `lastToken` gives the token that came with the last page,
 * for an SDK that does not pass it on.
 */
export async function readPages<Page>(context: Requester, open: Open<Page>, lastToken?: () => unknown) {
  let pages: Page[] = [];
  let bookmark: Bookmark = { pages: 0 };
  let healthy: ReturnType<typeof openListing<Page>> | undefined;
  const mark = (token: unknown) => {
    if (token && typeof token === "string") bookmark = { pages: pages.length, continuationToken: token };
  };
  for (let wanted = 1; !healthy?.done; wanted++) {
    healthy = await ask(context, async (options) => {
      // An SDK iterator is finished once it has failed, so a retry opens another at the bookmark.
      const listing = healthy ?? openListing(open, bookmark, pages.slice(0, bookmark.pages));
      pages = listing.pages;
      healthy = undefined;
      while (!listing.done && pages.length < wanted) {
        const next = await listing.next(options).catch((error) => {
          if (!options.abortSignal.aborted) mark(linkOfFailedPage(error));
          throw error;
        });
        options.abortSignal.throwIfAborted();
        if (next.done) listing.done = true;
        else if (pages.push(next.value) > MAX_PAGES) throw new Error(`the listing is over ${MAX_PAGES} pages long`);
        else mark(errorField(next.value, "continuationToken") ?? lastToken?.());
      }
      return listing;
    });
  }
  return pages;
}
