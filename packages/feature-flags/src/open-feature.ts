// The SDK's types are matched by their shape, so that the package needs no SDK.
import { quote } from "@confstack/core";
import { refuse } from "./declarations.js";
import { resolvers } from "./flags.js";
import type { FlagContext, Flags } from "./types.js";

type Handler = (details?: unknown) => unknown;
type AnyHandler = (details?: never) => unknown;
type Context = Readonly<Record<string, unknown>>;
type Resolution<Value> = Promise<{ value: Value; reason: string; variant?: string }>;

interface Events {
  emit(event: string, details?: object): void;
  addHandler(event: string, handler: AnyHandler): void;
  removeHandler(event: string, handler: AnyHandler): void;
  removeAllHandlers(event?: string): void;
  getHandlers(event: string): Handler[];
  setLogger(logger: unknown): Events;
}

/** A `Provider` of @openfeature/server-sdk. */
export interface OpenFeatureProvider {
  readonly metadata: { readonly name: string };
  readonly runsOn: "server";
  readonly events: Events;
  resolveBooleanEvaluation(key: string, fallback: boolean, context: Context): Resolution<boolean>;
  resolveStringEvaluation(key: string, fallback: string, context: Context): Resolution<string>;
  resolveNumberEvaluation(key: string, fallback: number, context: Context): Resolution<number>;
  resolveObjectEvaluation<Value>(key: string, fallback: Value, context: Context): Resolution<Value>;
  onClose(): Promise<void>;
}

const CHANGED = "PROVIDER_CONFIGURATION_CHANGED";

/** The SDK takes a thrown error's `code` for its `errorCode`. */
const rejection = (code: string, message: string) => Object.assign(new Error(message), { code });

/** The SDK passes `{}` where the caller gave no context. */
function contextOf(context: Context = {}): FlagContext | undefined {
  if (!Object.keys(context).length) return undefined;
  const { targetingKey, groups = [], ...attributes } = context;
  if (groups !== null && !(Array.isArray(groups) && groups.every((group) => typeof group === "string"))) {
    throw rejection("INVALID_CONTEXT", "groups must be a list of names.");
  }
  return { userId: targetingKey as string | undefined, groups: groups ?? [], attributes };
}

function createEvents(): Events {
  let entries: readonly { event: string; handler: Handler }[] = [];
  const events: Events = {
    emit(event, details) {
      for (const handler of events.getHandlers(event)) handler(details);
    },
    addHandler(event, handler) {
      entries = [...entries, { event, handler: handler as Handler }];
    },
    removeHandler(event, handler) {
      entries = entries.filter((entry) => entry.event !== event || entry.handler !== handler);
    },
    removeAllHandlers(event) {
      entries = entries.filter((entry) => event !== undefined && entry.event !== event);
    },
    getHandlers: (event) => entries.filter((entry) => entry.event === event).map((entry) => entry.handler),
    setLogger: () => events,
  };
  return events;
}

/**
 * A provider for @openfeature/server-sdk. `targetingKey` is the user's id, `groups` their groups, and the rest of
 * a context its `attributes`. A boolean is whether the flag is on; any other type is the variant's value.
 */
export function toOpenFeature<Declared>(flags: Flags<Declared>): OpenFeatureProvider {
  const answerTo = resolvers.get(flags);
  if (!answerTo) throw refuse("toOpenFeature takes settings.flags, or the flags that bind or forTest returned.");

  const resolverOf =
    (type: "boolean" | "string" | "number" | "object") =>
    async <Value>(key: string, _fallback: unknown, context: Context): Resolution<Value> => {
      const answer = answerTo(key, contextOf(context));
      if (!answer) throw rejection("FLAG_NOT_FOUND", `The flag ${quote(key)} is not declared.`);
      const { verdict, variant, allocation } = answer;
      const asksIfOn = type === "boolean" && typeof variant.value !== "boolean";
      const value = asksIfOn ? verdict.enabled : variant.value;
      if (typeof value !== type) {
        throw rejection("TYPE_MISMATCH", `The flag ${quote(key)} has no value of type ${type}.`);
      }
      const reason = asksIfOn || verdict.reason === "DISABLED" ? verdict.reason : (allocation?.reason ?? "DEFAULT");
      return { value: value as Value, reason, ...(variant.name !== undefined && { variant: variant.name }) };
    };

  const events = createEvents();
  let unsubscribe: (() => void) | undefined;
  return {
    metadata: { name: "confstack" },
    runsOn: "server",
    events: {
      ...events,
      // The SDK adds its handlers each time that the provider is set, also after it was closed.
      addHandler(event, handler) {
        unsubscribe ??= flags.onChange((names) => events.emit(CHANGED, { flagsChanged: [...names] }));
        events.addHandler(event, handler);
      },
    },
    resolveBooleanEvaluation: resolverOf("boolean"),
    resolveStringEvaluation: resolverOf("string"),
    resolveNumberEvaluation: resolverOf("number"),
    resolveObjectEvaluation: resolverOf("object"),
    async onClose() {
      unsubscribe?.();
      unsubscribe = undefined;
      events.removeAllHandlers();
    },
  };
}
