/// <reference lib="esnext.disposable" preserve="true" />
import { ConfigurationError } from "@confstack/core";

/** How a resource is made from its part of the settings, and how it is ended. */
export interface ResourceOptions<Part, Thing> {
  /** Should prove that the thing works, as by a first query. If it fails, the one before stays. */
  create(part: Part): Thing | Promise<Thing>;
  dispose?(thing: Thing): unknown;
}

/** A thing that is built from settings, such as a pool, and built again when they change. */
export interface Resource<Thing> extends AsyncDisposable {
  /** The newest one. It may be disposed at any `await`, which `use` prevents. */
  readonly current: Thing;
  /** Runs work with the newest one, which is not disposed until the work has ended. */
  use<Result>(work: (thing: Thing) => Result): Promise<Awaited<Result>>;
  /** Stops following the settings, waits for the `use` calls, and disposes the thing. */
  dispose(): Promise<void>;
}

/** The part of some settings that a resource follows. */
export interface Followed<Part> {
  readonly first: Part;
  onChange(listener: (next: Part) => void): () => void;
  isSame(a: Part, b: Part): boolean;
  report(problem: string, cause: unknown): void;
}

interface Made<Part, Thing> {
  readonly part: Part;
  readonly thing: Thing;
  readonly uses: Set<Promise<unknown>>;
}

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 10_000;

/** Spread out, so that a fleet does not try again in step. */
const retryDelay = (failures: number) =>
  Math.min(FIRST_RETRY_MS * 2 ** failures, LAST_RETRY_MS) * (0.5 + Math.random() / 2);

const disposed = () => new ConfigurationError("DISPOSED", "This resource is disposed.");

/** Starts a resource. `ready` settles with the first `create`, and `resource` is of use only after it. */
export function startResource<Part, Thing>(followed: Followed<Part>, options: ResourceOptions<Part, Thing>) {
  let made: Made<Part, Thing> | undefined;
  /** The newest change. Work that began for an earlier one is thrown away. */
  let wanted = { part: followed.first };
  let retry: ReturnType<typeof setTimeout> | undefined;
  let closed: Promise<void> | undefined;
  const endings = new Set<Promise<void>>();

  function retire({ thing, uses }: Made<Part, Thing>): Promise<void> {
    const ending = Promise.allSettled(uses)
      .then(async () => void (await options.dispose?.(thing)))
      .catch((error) => followed.report("A resource could not be disposed", error))
      .finally(() => endings.delete(ending));
    endings.add(ending);
    return ending;
  }

  const make = async (part: Part) => ({ part, thing: await options.create(part), uses: new Set<Promise<unknown>>() });

  async function replace(change: typeof wanted, failures = 0): Promise<void> {
    const isWanted = () => change === wanted && !closed;
    try {
      const next = await make(change.part);
      const spare = isWanted() ? made : next;
      if (isWanted()) made = next;
      if (spare) void retire(spare);
    } catch (error) {
      if (!isWanted()) return;
      retry = setTimeout(() => replace(change, failures + 1), retryDelay(failures));
      retry.unref?.();
      followed.report("A resource could not be made from the new settings, so the one before stays", error);
    }
  }

  function catchUp(): void {
    clearTimeout(retry);
    if (made && !followed.isSame(made.part, wanted.part)) void replace(wanted);
  }

  const unsubscribe = followed.onChange((part) => {
    wanted = { part };
    catchUp();
  });

  async function close(): Promise<void> {
    unsubscribe();
    clearTimeout(retry);
    if (made) void retire(made);
    await Promise.all(endings);
  }

  const resource: Resource<Thing> = {
    get current() {
      return made?.thing as Thing;
    },
    async use<Result>(work: (thing: Thing) => Result): Promise<Awaited<Result>> {
      if (closed || !made) throw disposed();
      const { thing, uses } = made;
      // Counted before it starts, since the work itself may dispose the resource.
      const result = Promise.resolve().then(() => work(thing));
      uses.add(result);
      try {
        return await result;
      } finally {
        uses.delete(result);
      }
    },
    dispose() {
      closed ??= close();
      return closed;
    },
    [Symbol.asyncDispose]: () => resource.dispose(),
  };
  // A pool holds its password, and Node would print it.
  Object.defineProperty(resource, "current", { enumerable: false });

  async function start(): Promise<void> {
    const first = await make(followed.first);
    if (closed) {
      await retire(first);
      throw disposed();
    }
    made = first;
    catchUp();
  }

  return { resource, ready: start() };
}
