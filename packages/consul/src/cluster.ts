import { ConfigurationError } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";
import { AgentError, type Listing, list } from "./agent.js";
import type { Settings } from "./settings.js";

/** The longest that Consul holds a blocking query: it adds up to a sixteenth as jitter. */
export const longestWait = ({ wait }: Settings): number => Math.ceil(wait + wait / 16);

function nextIndex(sent: bigint, received: bigint): bigint {
  // It goes back after a restore or when the newest key is deleted, and waiting on the old one would miss changes.
  if (received < sent) return 0n;
  // 0 never blocks.
  return received || 1n;
}

/** Returns a function that lists the keys. It stays with the agent that last answered, and keeps the blocking index. */
export function createCluster(settings: Settings) {
  const { urls, timeout } = settings;
  let preferred = 0;
  let known = 0n;

  return async (block: boolean, token: string | undefined, signal: AbortSignal): Promise<Listing> => {
    let index = block ? known : 0n;
    // After a failure the next answer should come at once, and another agent's index may lag.
    known = 0n;
    const errors: Error[] = [];
    const reasons: string[] = [];
    for (let tried = 0; tried < urls.length; tried++) {
      const position = (preferred + tried) % urls.length;
      const agent = urls[position] as URL;
      // The agents share the timeout, so that a silent one leaves time for the rest. The last has what remains.
      const share = Math.ceil(timeout / urls.length) + (index ? longestWait(settings) : 0);
      try {
        const call = { token, signal, timeout: tried < urls.length - 1 ? share : undefined };
        const listing = await list(agent, settings, index, call);
        preferred = position;
        known = nextIndex(index, listing.index);
        return listing;
      } catch (error) {
        if (signal.aborted || error instanceof ConfigurationError) throw error;
        errors.push(error as Error);
        reasons.push(`${agent.origin}: ${(error as Error).message || (error as NodeJS.ErrnoException).code}`);
        index = 0n;
      }
    }
    const { code, statusCode } = errors[0] as { code?: string; statusCode?: number };
    throw Object.assign(new AggregateError(errors, reasons.join("; ")), { code, statusCode });
  };
}

/** Trying again is worth it if any one agent might answer. */
export function classify(error: unknown): RetryAdvice | undefined {
  if (!(error instanceof AggregateError)) return undefined;
  const advice = error.errors.map((part): RetryAdvice => (part instanceof AgentError ? part.advice : {}));
  return {
    retry: advice.some(({ retry }) => retry !== false),
    retryAfter: Math.max(...advice.map(({ retryAfter }) => retryAfter ?? 0)),
    remedy: advice.find(({ remedy }) => remedy)?.remedy,
  };
}
