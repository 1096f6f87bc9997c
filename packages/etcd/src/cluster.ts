import { ClusterError, isFinal, needsNewToken, says } from "./failures.js";
import { type Answer, type Call, createGateway, type Message } from "./gateway.js";
import type { Settings } from "./settings.js";

export type Cluster = ReturnType<typeof createCluster>;

/** Sends calls with a valid token, and stays with one member until it fails. */
export function createCluster(settings: Settings) {
  const { urls, login } = settings;
  const gateway = createGateway(settings);
  // The members share the timeout, so that a frozen one leaves time for the rest.
  const share = Math.ceil(settings.timeout / urls.length);
  let preferred = 0;
  let token: string | undefined;

  // Signing in only when asked to also covers expiry, a restarted member, and authentication being turned on or off.
  async function askMember<Body extends Message>(member: URL, call: Call, timeout: number | undefined) {
    const sent = token;
    try {
      return await gateway.send<Body>(member, call, sent, timeout);
    } catch (error) {
      if (!login || !needsNewToken(error, sent !== undefined)) throw error;
    }
    try {
      const signIn = { path: "auth/authenticate", body: login, signal: call.signal } as const;
      token = (await gateway.send<Message & { token?: string }>(member, signIn, undefined, timeout)).first.token;
    } catch (error) {
      if (!says(error, /^authentication is not enabled/)) throw error;
      token = undefined;
    }
    return gateway.send<Body>(member, call, token, timeout);
  }

  /** The next call begins with the member after this one. */
  function avoid(member: URL): void {
    if (urls[preferred] === member) preferred = (preferred + 1) % urls.length;
  }

  return {
    avoid,
    /** Asks one member after another until one answers. The last has whatever time the caller allows. */
    async ask<Body extends Message>(call: Call): Promise<Answer<Body> & { member: URL }> {
      const members = [...urls.slice(preferred), ...urls.slice(0, preferred)];
      const failures = [];
      for (const member of members) {
        try {
          return { ...(await askMember<Body>(member, call, member === members.at(-1) ? undefined : share)), member };
        } catch (error) {
          if (isFinal(error)) throw error;
          avoid(member);
          if (call.signal.aborted) throw error;
          failures.push({ member, error });
        }
      }
      throw new ClusterError(failures);
    },
    /** Asks this member and no other. */
    askOnly: <Body extends Message>(member: URL, call: Call) => askMember<Body>(member, call, share),
    credentials: () => [login?.password, token],
    close: gateway.close,
  };
}
