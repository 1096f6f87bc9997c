import type { Agent, AgentOptions } from "node:https";
import type { Socket } from "node:net";
import { errorField } from "@confstack/core";
import { type Credential, withTokenTimeout } from "./credential.js";

// The parts of the SDKs' pipeline types that are used here, so that neither SDK is needed for the other's sake.
interface Request {
  readonly url: string;
  readonly tlsSettings?: unknown;
  agent?: unknown;
  abortSignal?: unknown;
}

interface PipelineOptions {
  readonly retryOptions?: object;
  readonly additionalPolicies?: readonly unknown[];
}

/** The origin of an `https:` URL that holds no credentials, else `undefined`. */
export function originOf(text: unknown): string | undefined {
  if (typeof text !== "string" || !URL.canParse(text)) return undefined;
  const { protocol, username, password, origin } = new URL(text);
  return protocol === "https:" && !username && !password ? origin : undefined;
}

async function createQuietAgent(tls: unknown): Promise<Agent> {
  const https = await import("node:https");
  class QuietAgent extends https.Agent {
    override createConnection(...rest: Parameters<Agent["createConnection"]>) {
      return (super.createConnection(...rest) as Socket).unref();
    }
    override reuseSocket(...rest: Parameters<Agent["reuseSocket"]>) {
      super.reuseSocket(...rest);
      (rest[0] as Socket).unref();
    }
  }
  return new QuietAgent({ keepAlive: true, ...(tls as AgentOptions) });
}

/** The connections of the SDK clients that one provider opens. They never hold the process, even in mid-request. */
export function createTransport(timeout = 10_000) {
  let agent: Promise<Agent> | undefined;
  let defaultSignal: AbortSignal | undefined;
  let lastResponse: unknown;
  return {
    /** The user's credential, made to give up at the timeout. */
    credentialFor: (credential: Credential): Credential => withTokenTimeout(credential, timeout),
    /** The link in the last answer, which the Key Vault SDK follows but does not show. */
    takeNextLink(): unknown {
      const body = errorField(lastResponse, "bodyAsText");
      lastResponse = undefined;
      return typeof body === "string" ? errorField(JSON.parse(body), "nextLink") : undefined;
    },
    /** Sets the signal for requests that come without one. */
    setDefaultSignal(signal: AbortSignal): void {
      defaultSignal = signal;
    },
    /** The user's client options, made to use this transport and to reach only the given origin. */
    optionsFor<Options extends PipelineOptions>(origin: string, options: Options | undefined): Options {
      const policy = {
        name: "confstack",
        async sendRequest(request: Request, next: (request: Request) => unknown) {
          const { origin: target, pathname } = new URL(request.url);
          if (target !== origin) throw new Error("it gave a link to another host");
          agent ??= createQuietAgent(request.tlsSettings);
          request.agent ??= await agent;
          request.abortSignal ??= defaultSignal;
          const response = await next(request);
          if (/^\/secrets\/?$/.test(pathname)) lastResponse = response;
          return response;
        },
      };
      return {
        // The SDK's retries would multiply ours, and its timers hold the process.
        retryOptions: { maxRetries: 0 },
        ...(options as Options),
        additionalPolicies: [...(options?.additionalPolicies ?? []), { policy, position: "perRetry" }],
      };
    },
    close: async () => (await agent)?.destroy(),
  };
}
