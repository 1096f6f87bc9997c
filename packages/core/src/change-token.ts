import { doNothing, emit, type Listeners, type OnFailure, subscribe, warn } from "./listeners.js";

/** A signal that fires once. Ask for a new token to hear of the next change. */
export interface ChangeToken {
  readonly hasChanged: boolean;
  /** Runs the listener when the token fires, or at once if it already has. Returns an unsubscriber. */
  onChange(listener: () => unknown): () => void;
}

/** Hands out single-use tokens and fires them. */
export interface ChangeTokenSource {
  /** The token that the next `notify` fires. Needs no `this`. */
  readonly getToken: () => ChangeToken;
  /** Replaces the token, then fires the old one. Needs no `this`. */
  readonly notify: () => void;
}

/** Makes a source of tokens. A listener's failure goes to `onError` (default: a warning) and stops no other. */
export function createChangeTokenSource(onError: (error: unknown) => void = warn): ChangeTokenSource {
  return silenceableTokenSource(onError, () => false);
}

/** A token source whose listeners are skipped once `isSilenced`, even in the middle of firing. */
export function silenceableTokenSource(onError: OnFailure, isSilenced: () => boolean): ChangeTokenSource {
  const create = () => {
    const listeners: Listeners<() => unknown> = new Set();
    const token = {
      hasChanged: false,
      onChange(listener: () => unknown) {
        if (!token.hasChanged) return subscribe(listeners, listener);
        listener();
        return doNothing;
      },
    };
    return { token, listeners };
  };
  let current = create();
  return {
    getToken: () => current.token,
    notify() {
      const { token, listeners } = current;
      current = create();
      token.hasChanged = true;
      emit(listeners, (listener) => isSilenced() || listener(), onError);
      listeners.clear();
    },
  };
}

/** A token that fires once, when the first of the given tokens does. */
export function combineTokens(tokens: readonly ChangeToken[]): ChangeToken {
  const hasChanged = () => tokens.some((token) => token.hasChanged);
  return {
    get hasChanged() {
      return hasChanged();
    },
    onChange(listener) {
      if (hasChanged()) {
        listener();
        return doNothing;
      }
      const stop = () => {
        for (const unsubscribe of subscriptions) unsubscribe();
      };
      const subscriptions = tokens.map((token) =>
        token.onChange(() => {
          stop();
          return listener();
        }),
      );
      return stop;
    },
  };
}

/** A token that fires when the signal aborts. */
export function tokenFromSignal(signal: AbortSignal): ChangeToken {
  const { getToken, notify } = createChangeTokenSource();
  const token = getToken();
  if (signal.aborted) notify();
  else signal.addEventListener("abort", notify, { once: true });
  return token;
}

/** Runs the listener at every change, taking a new token each time, until the returned function is called. */
export function onEachChange(getToken: () => ChangeToken, listener: () => unknown): () => void {
  let stopped = false;
  let unsubscribe = doNothing;
  const follow = (token: ChangeToken) => {
    if (stopped) return;
    const subscription = token.onChange(() => {
      // Taken first, so that a change made while the listener runs is not missed.
      const next = getToken();
      // A token that is spent before anyone could hear it, as after an abort, would fire for ever.
      const exhausted = next.hasChanged;
      try {
        return listener();
      } finally {
        if (!exhausted) follow(next);
      }
    });
    if (!token.hasChanged) unsubscribe = subscription;
  };
  follow(getToken());
  return () => {
    stopped = true;
    unsubscribe();
  };
}
