import type { EventEmitter } from "node:events";
import { type ConfigurationBuilder, createChangeTokenSource } from "@confstack/core";

/** Stands for any client library that has data and says when it changes. */
export type FlagStore = EventEmitter & { all(): Map<string, string> };

/** Adds a store's flags as a live layer. */
export function addFlags<Builder extends ConfigurationBuilder>(builder: Builder, store: FlagStore): Builder {
  return builder.add({
    build() {
      const { getToken, notify } = createChangeTokenSource();
      store.on("change", notify);
      const dispose = () => void store.off("change", notify);
      return { name: "flags", load: () => store.all(), getReloadToken: getToken, dispose };
    },
  });
}
