import type { SchemaResolution } from "@confstack/binder";
import type { ConfigurationBuilderOptions, ConfigurationSnapshot, ConfigurationSource } from "@confstack/core";
import { flatName } from "@confstack/core";
import type { Plan } from "../definition/plan.js";
import { keyMapperFor, type OldName } from "../names/mapping.js";

export const SCHEMA_DEFAULTS = "schema defaults";
/** Editors find the JSON Schema of a settings file under this key. */
export const JSON_SCHEMA_KEY = "$schema";
const FLAGS_SECTION = "FEATUREMANAGEMENT";
/** As for a file. */
const MAX_KEYS = 250_000;

export const isForFlags = (key: string): boolean => flatName(key.split(":", 1)[0] as string) === FLAGS_SECTION;

/** What makes one builder merge by a definition's schema. */
export interface Resolving {
  readonly builderOptions: ConfigurationBuilderOptions;
  /** The lowest source. It has no keys, since the resolver supplies the defaults, but it gives them a name. */
  readonly defaults: ConfigurationSource;
  resolutionOf(generation: ConfigurationSnapshot): SchemaResolution;
  /** The old names that layers have used, since they were last taken out of it. */
  readonly oldNames: OldName[];
  /** Tells the root's `onError` listeners. */
  report(error: unknown): void;
}

export function createResolving({ names, resolver, options }: Plan): Resolving {
  const { arrays = "replace", nulls = arrays === "replace" ? "clear" : "hide", maxKeys = MAX_KEYS } = options;
  const resolutions = new WeakMap<ConfigurationSnapshot, SchemaResolution>();
  const oldNames: OldName[] = [];
  const mapKey = keyMapperFor(names, oldNames);
  let reportError: ((error: unknown) => void) | undefined;

  // A .env file also holds names for other tools, which are no fault. Prefixed variables are meant for this program.
  const isShared = (kind: string | undefined) =>
    names.root?.strict ? kind === "environment" || kind === "dotenv" : kind === "environment" && !options.envPrefix;

  const { resolve, keepsNames } = resolver.start({
    clearsByNull: nulls === "clear",
    maxKeys,
    mapKey,
    isForeign: (key, kinds) =>
      !!names.root && (key === JSON_SCHEMA_KEY || kinds.every(isShared) || (!!options.flags && isForFlags(key))),
  });

  return {
    builderOptions: {
      arrays,
      nulls,
      mapKey,
      resolver: {
        resolve(layers, generation) {
          const resolution = resolve(layers, generation);
          resolutions.set(generation, resolution);
          return resolution;
        },
        keepsNames: (node) => names.leavesAlone(node.key) && keepsNames(node),
        isSecret: names.secrets.declared,
      },
    },
    defaults: {
      build(context) {
        reportError = context.reportError;
        return { name: SCHEMA_DEFAULTS, load: () => ({}) };
      },
    },
    resolutionOf: (generation) => resolutions.get(generation.snapshot()) as SchemaResolution,
    oldNames,
    report: (error) => reportError?.(error),
  };
}
