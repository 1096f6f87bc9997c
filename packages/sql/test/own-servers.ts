import { onTestFinished } from "vitest";

/** Tests that start servers of their own run only under tools/databases. */
export const NO_OWN_SERVERS = !process.env.CONFSTACK_TEST_RESTARTS;

export const SLOW = { timeout: 180_000 };

/** Stops the server when the test ends. */
export async function own(starting) {
  const server = await starting;
  onTestFinished(server.dispose);
  return server;
}

export const withLogin = (url, username, password) => Object.assign(new URL(url), { username, password }).href;
