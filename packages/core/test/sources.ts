import { ConfigurationBuilder, createChangeTokenSource } from "@confstack/core";
import { disposeAfter } from "@confstack/testing";

export const fixed = (data, extras = {}) => ({ build: () => ({ name: "fixed", load: () => data, ...extras }) });

/** A source whose data the test replaces. An Error as data makes the load fail. */
export function changing(data, extras = {}) {
  const { getToken, notify } = createChangeTokenSource();
  const load = () => {
    if (data instanceof Error) throw data;
    return data;
  };
  return {
    build: () => ({ name: "changing", load, getReloadToken: getToken, ...extras }),
    update(next) {
      data = next;
      notify();
    },
  };
}

export function builderOf(layers, options = {}) {
  const builder = new ConfigurationBuilder(options);
  for (const layer of layers) builder.add(typeof layer.build === "function" ? layer : fixed(layer));
  return builder;
}

export const configOf = (...layers) => disposeAfter(builderOf(layers).build());

export function record(config) {
  const changes = [];
  const errors = [];
  config.onChange((keys) => changes.push(keys));
  config.onError((error) => errors.push(error));
  return { changes, errors };
}
