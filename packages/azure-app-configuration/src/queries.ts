import type {
  AppConfigurationClient,
  ConfigurationSetting,
  ListConfigurationSettingsOptions,
} from "@azure/app-configuration";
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

const escapesItself = new WeakMap<AppConfigurationClient, boolean>();

// The SDK takes any other 200, such as a proxy's sign-in page, for an empty store.
function isList(page: { etag?: string; _response: object }): boolean {
  // Its versions differ in what they call the body.
  const { parsedBody, body = parsedBody } = Object(page._response);
  return !!page.etag || Array.isArray(body?.items);
}

/** The questions that one read asks of the store. */
export function queriesOf(client: AppConfigurationClient, context: Pick<ReadContext, "request">) {
  const listPages = (options: ListConfigurationSettingsOptions) =>
    readPages(context, (call) => client.listConfigurationSettings({ ...options, ...call }).byPage());

  // Version 1.13 of the SDK sends these characters bare, so that the label 1.0+2 matches nothing, while 1.9 would
  // escape our escapes. One request shows which kind this client is.
  async function spell(text: string): Promise<string> {
    const escaped = text.replace(/[&+#%]/g, encodeURIComponent);
    if (escaped === text) return text;
    if (!escapesItself.has(client)) {
      const [page] = await listPages({ keyFilter: "+", labelFilter: NO_LABEL });
      escapesItself.set(client, new URL(Object(page)._response.request.url).searchParams.get("key") === "+");
    }
    return escapesItself.get(client) ? text : escaped;
  }

  const pagesOf = async ({ keyFilter = "*", labelFilter }: Selector, pageEtags?: string[]) =>
    listPages({ keyFilter: await spell(keyFilter), labelFilter: await spell(labelFilter || NO_LABEL), pageEtags });

  return {
    async list(selector: Selector): Promise<Listing> {
      const pages = await pagesOf(selector);
      if (!pages.every(isList)) throw new Error("the answer is not a list of settings");
      return { selector, settings: pages.flatMap((page) => page.items), etags: pages.map((page) => page.etag ?? "") };
    },

    async hasChanged({ selector, etags }: Listing): Promise<boolean> {
      const pages = await pagesOf(selector, [...etags]);
      return pages.length !== etags.length || pages.some((page) => page._response.status !== NOT_MODIFIED);
    },

    /** A sentinel's etag, or `undefined` while it does not exist. */
    async etagOf({ key, label }: Sentinel, known: string | undefined): Promise<string | undefined> {
      const id = { key, label: await spell(label || NO_LABEL), etag: known };
      try {
        const { statusCode, etag } = await ask(context, (call) =>
          client.getConfigurationSetting(id, { onlyIfChanged: true, ...call }),
        );
        return statusCode === NOT_MODIFIED ? known : etag;
      } catch (error) {
        if (isGone(error)) return undefined;
        throw error;
      }
    },
  };
}
