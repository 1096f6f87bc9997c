import { ConfigurationError, errorField } from "@confstack/core";
import type { RetryAdvice } from "@confstack/remote";
import { AgentError } from "./agent.js";
import type { Call } from "./http.js";
import type { Settings } from "./settings.js";

// Either side has turned down the other's certificate, or ours cannot be read.
const TLS_REFUSAL = /CERT|UNKNOWN_CA|UNABLE_TO_VERIFY|^ERR_OSSL/;

/** Puts a request to one agent after another. The first may hold it for `longPoll` milliseconds more. */
export type Cluster = <Result>(
  call: Call,
  request: (agent: URL, call: Call, isFirst: boolean) => Promise<Result>,
  longPoll?: number,
) => Promise<Result>;

/** It stays with the agent that last answered. */
export function createCluster({ urls, timeout }: Settings): Cluster {
  let preferred = 0;

  return async (call, request, longPoll = 0) => {
    const errors: Error[] = [];
    const reasons: string[] = [];
    for (let tried = 0; tried < urls.length; tried++) {
      const position = (preferred + tried) % urls.length;
      const agent = urls[position] as URL;
      // The agents share the timeout, so that a silent one leaves time for the rest. The last has what remains.
      const share = tried < urls.length - 1 ? Math.ceil(timeout / urls.length) + (tried ? 0 : longPoll) : undefined;
      try {
        const result = await request(agent, { ...call, timeout: share }, tried === 0);
        preferred = position;
        return result;
      } catch (error) {
        if (call.signal.aborted || error instanceof ConfigurationError) throw error;
        errors.push(error as Error);
        reasons.push(`${agent.origin}: ${(error as Error).message || (error as NodeJS.ErrnoException).code}`);
      }
    }
    const { code, statusCode } = errors[0] as { code?: string; statusCode?: number };
    throw Object.assign(new AggregateError(errors, reasons.join("; ")), { code, statusCode });
  };
}

function adviceFor(error: unknown): RetryAdvice {
  if (error instanceof AgentError) return error.advice;
  return TLS_REFUSAL.test(`${errorField(error, "code")}`) ? { retry: false, remedy: "Check the tls option." } : {};
}

/** Trying again is worth it if any one agent might answer. */
export function classify(error: unknown): RetryAdvice | undefined {
  if (!(error instanceof AggregateError)) return undefined;
  const advice = error.errors.map(adviceFor);
  return {
    retry: advice.some(({ retry }) => retry !== false),
    retryAfter: Math.max(...advice.map(({ retryAfter }) => retryAfter ?? 0)),
    remedy: advice.find(({ remedy }) => remedy)?.remedy,
  };
}
