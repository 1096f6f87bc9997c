import { ConfigurationBuilder } from "@confstack/core";
import * as z from "zod";

export const Smtp = z.object({
  host: z.string(),
  port: z.int().default(25),
  tls: z.object({ ciphers: z.array(z.string()).default([]) }),
});

/** A configuration, a way to reload it with other data, and the errors that it has reported. */
export function editable(first, { secret = false } = {}) {
  let data = first;
  const config = new ConfigurationBuilder().add({ build: () => ({ name: "test", secret, load: () => data }) }).build();
  const errors = [];
  config.onError((error) => errors.push(error));
  function edit(next) {
    data = next;
    return config.reload();
  }
  return { config, edit, errors };
}

/** Records a monitor's changes as `[name, previous host, next host]`. */
export function changesOf({ monitor }) {
  const changes = [];
  monitor.onChange((next, previous, name) => changes.push([name, previous?.host, next?.host]));
  return changes;
}
