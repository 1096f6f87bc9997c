import type { DiagnosticsMessage } from "../configuration.js";

let channel: { readonly hasSubscribers: boolean; publish(message: unknown): void } | undefined;

/** Tells the subscribers of the `confstack` diagnostics channel, where the runtime has such channels. */
export function diagnose(message: DiagnosticsMessage): void {
  channel ??= globalThis.process?.getBuiltinModule?.("diagnostics_channel")?.channel("confstack");
  // On workerd it is a method, and publishing outside a request throws.
  if (channel?.hasSubscribers === true) channel.publish(message);
}
