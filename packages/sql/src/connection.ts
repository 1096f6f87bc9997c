import { errorField } from "@confstack/core";
import type { WatchContext } from "@confstack/remote";
import type { Kysely } from "kysely";
import { type DriverOptions, loadDriver } from "./drivers.js";
import type { Address } from "./settings.js";

interface Session {
  readonly db: Kysely<unknown>;
  readonly connected: Promise<unknown>;
  /** Settles when the work that has the connection is done. */
  turn: Promise<unknown>;
  /** Aborts, with the reason, when the connection is gone. */
  readonly ended: AbortSignal;
  end(reason?: unknown): void;
}

type Work<Result> = (db: Kysely<unknown>) => Promise<Result>;

/** A LISTEN that slipped into someone's transaction would be rolled back with it. */
function inTurn<Result>(session: Session, work: Work<Result>): Promise<Result> {
  const result = session.turn.then(() => work(session.db));
  session.turn = result.catch(() => {});
  return result;
}

/**
 * One connection, opened on demand and again after it is lost. Reads never overlap, so they need no pool,
 * and LISTEN shares it: an instance costs the server one connection, and each poll proves that the listener is alive.
 */
export function createConnection(address: Address, driverOptions: DriverOptions) {
  let current: Session | undefined;
  let notified = () => {};

  async function open(signal: AbortSignal): Promise<Session> {
    const [{ Kysely }, connect] = await Promise.all([import("kysely"), loadDriver(address)]);
    signal.throwIfAborted();
    if (current && !current.ended.aborted) return current;
    const life = new AbortController();
    const end = (reason: unknown) => life.abort(reason);
    const { dialect, connected, close } = connect(address.url, driverOptions, {
      lost: end,
      notified: () => notified(),
    });
    life.signal.addEventListener("abort", close);
    connected.catch(end);
    current = { db: new Kysely({ dialect }), connected, turn: Promise.resolve(), ended: life.signal, end };
    return current;
  }

  /** Runs the work, and fails as soon as the connection is lost. Aborting closes the connection. */
  async function hold<Result>(signal: AbortSignal, work: (session: Session) => Promise<Result>): Promise<Result> {
    const session = await open(signal);
    const { connected, ended, end } = session;
    const cancel = () => end(signal.reason);
    const { promise: lost, stop } = rejectionOf(ended);
    signal.addEventListener("abort", cancel);
    if (signal.aborted) cancel();
    try {
      return await Promise.race([lost, connected.then(() => work(session))]);
    } catch (error) {
      // mysql2's word for a connection that it will not use again.
      if (errorField(error, "fatal")) end(error);
      throw error;
    } finally {
      signal.removeEventListener("abort", cancel);
      stop();
    }
  }

  return {
    use: <Result>(signal: AbortSignal, work: Work<Result>) => hold(signal, (session) => inTurn(session, work)),
    listen: (channel: string, { signal, ready, changed }: WatchContext): Promise<never> =>
      hold(signal, async (session) => {
        const { sql } = await import("kysely");
        notified = changed;
        await inTurn(session, (db) => sql`listen ${sql.id(channel)}`.execute(db));
        ready();
        return new Promise<never>(() => {});
      }),
    close: (reason?: unknown) => current?.end(reason),
  };
}

function rejectionOf(signal: AbortSignal) {
  let fail = () => {};
  const promise = new Promise<never>((_, reject) => {
    fail = () => reject(signal.reason);
  });
  if (signal.aborted) fail();
  signal.addEventListener("abort", fail);
  return { promise, stop: () => signal.removeEventListener("abort", fail) };
}
