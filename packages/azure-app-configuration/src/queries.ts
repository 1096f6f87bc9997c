import type {
  AppConfigurationClient,
  ConfigurationSetting,
  ListConfigurationSettingPage,
  ListConfigurationSettingsOptions,
} from "@azure/app-configuration";
import { ask, isGone, type Requester, readPages } from "@confstack/azure-key-vault/internal";
import { errorField } from "@confstack/core";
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
  const body = errorField(page._response, "body") ?? errorField(page._response, "parsedBody");
  return !!page.etag || Array.isArray(errorField(body, "items"));
}

function settingsIn(pages: readonly ListConfigurationSettingPage[]): ConfigurationSetting[] {
  if (!pages.every(isList)) throw new Error("the answer is not a list of settings");
  return pages.flatMap((page) => page.items);
}

const unlessGone = (error: unknown) => (isGone(error) ? undefined : Promise.reject(error));

export type Queries = ReturnType<typeof queriesOf>;

/** The questions that one read asks of the store. */
export function queriesOf(client: AppConfigurationClient, context: Requester) {
  const listPages = (options: ListConfigurationSettingsOptions) =>
    readPages(context, (call, { pages, continuationToken }) =>
      client
        .listConfigurationSettings({ ...options, ...call, pageEtags: options.pageEtags?.slice(pages) })
        .byPage({ continuationToken }),
    );

  // Version 1.13 of the SDK sends these characters bare, so that the label 1.0+2 matches nothing, while 1.9 would
  // escape our escapes. One request shows which kind this client is.
  async function spell(text: string): Promise<string> {
    const escaped = text.replace(/[&+#%]/g, encodeURIComponent);
    if (escaped === text) return text;
    if (!escapesItself.has(client)) {
      const [page] = await listPages({ keyFilter: "+", labelFilter: NO_LABEL });
      escapesItself.set(client, new URL(page?._response.request.url ?? "").searchParams.get("key") === "+");
    }
    return escapesItself.get(client) ? text : escaped;
  }

  const pagesOf = async ({ keyFilter = "*", labelFilter }: Selector, pageEtags?: string[]) =>
    listPages({ keyFilter: await spell(keyFilter), labelFilter: await spell(labelFilter || NO_LABEL), pageEtags });

  return {
    async list(selector: Selector): Promise<Listing> {
      const pages = await pagesOf(selector);
      return { selector, settings: settingsIn(pages), etags: pages.map((page) => page.etag ?? "") };
    },

    /** A snapshot's properties, or `undefined` if it does not exist. */
    snapshot: (name: string) => ask(context, (call) => client.getSnapshot(name, call)).catch(unlessGone),

    async listSnapshot(name: string): Promise<ConfigurationSetting[]> {
      const spelt = await spell(name);
      const pages = await readPages(context, (call, { continuationToken }) =>
        client.listConfigurationSettingsForSnapshot(spelt, call).byPage({ continuationToken }),
      );
      return settingsIn(pages);
    },

    async hasChanged({ selector, etags }: Listing): Promise<boolean> {
      const pages = await pagesOf(selector, [...etags]);
      return pages.length !== etags.length || pages.some((page) => page._response.status !== NOT_MODIFIED);
    },

    /** A sentinel's etag, or `undefined` while it does not exist. */
    async etagOf({ key, label }: Sentinel, known: string | undefined): Promise<string | undefined> {
      const id = { key, label: await spell(label || NO_LABEL), etag: known };
      const get = ask(context, (call) => client.getConfigurationSetting(id, { onlyIfChanged: true, ...call }));
      const answer = await get.catch(unlessGone);
      return answer?.statusCode === NOT_MODIFIED ? known : answer?.etag;
    },
  };
}
