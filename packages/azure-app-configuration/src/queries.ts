import type { AppConfigurationClient, ConfigurationSetting } from "@azure/app-configuration";
import { ask, isGone, readPages } from "@confstack/azure-key-vault/internal";
import type { ReadContext } from "@confstack/remote";
import type { Selector, Sentinel } from "./options.js";

/** What one selector matched, and the etag of each page. */
export interface Listing {
  readonly selector: Selector;
  readonly settings: readonly ConfigurationSetting[];
  readonly etags: readonly string[];
}

// Leaving the label out of a listing would mean any label.
const NO_LABEL = "\0";
const NOT_MODIFIED = 304;

/** The questions that one read asks of the store. */
export function queriesOf(client: AppConfigurationClient, context: Pick<ReadContext, "request">) {
  const pagesOf = ({ keyFilter = "*", labelFilter }: Selector, pageEtags?: string[]) =>
    readPages(context, (call) =>
      client
        .listConfigurationSettings({ keyFilter, labelFilter: labelFilter || NO_LABEL, pageEtags, ...call })
        .byPage(),
    );

  return {
    async list(selector: Selector): Promise<Listing> {
      const pages = await pagesOf(selector);
      // The SDK takes any other 200, such as a proxy's sign-in page, for an empty store.
      if (!pages.every((page) => Array.isArray(Object(page._response).parsedBody?.items))) {
        throw new Error("the answer is not a list of settings");
      }
      return { selector, settings: pages.flatMap((page) => page.items), etags: pages.map((page) => page.etag ?? "") };
    },

    async hasChanged({ selector, etags }: Listing): Promise<boolean> {
      const pages = await pagesOf(selector, [...etags]);
      return pages.length !== etags.length || pages.some((page) => page._response.status !== NOT_MODIFIED);
    },

    /** A sentinel's etag, or `undefined` while it does not exist. */
    async etagOf({ key, label }: Sentinel, known: string | undefined): Promise<string | undefined> {
      try {
        const { statusCode, etag } = await ask(context, (call) =>
          client.getConfigurationSetting(
            { key, label: label || NO_LABEL, etag: known },
            { onlyIfChanged: true, ...call },
          ),
        );
        return statusCode === NOT_MODIFIED ? known : etag;
      } catch (error) {
        if (isGone(error)) return undefined;
        throw error;
      }
    },
  };
}
