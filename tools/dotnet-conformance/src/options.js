// Registers a case's steps for Pool, then does its actions. oracle/OptionsScript.cs does the same with .NET.
import { OptionsBuilder, runInScope } from "@confstack/options";
import { Pool, PoolSchema } from "./targets.js";

/** @import { ConfigurationRoot, ConfigurationSnapshot } from "@confstack/core" */
/** @import { Instruction, OptionsScript } from "./types.js" */

/** @type {Record<string, (pool: Pool, root: ConfigurationRoot, given: ConfigurationSnapshot) => void>} */
const EDITS = {
  "max = 5": (pool) => Object.assign(pool, { max: 5 }),
  "max = 500": (pool) => Object.assign(pool, { max: 500 }),
  "max *= 2": (pool) => Object.assign(pool, { max: pool.max * 2 }),
  "min = max": (pool) => Object.assign(pool, { min: pool.max }),
  "label += a": (pool) => Object.assign(pool, { label: `${pool.label ?? ""}a` }),
  "label += b": (pool) => Object.assign(pool, { label: `${pool.label ?? ""}b` }),
  "label = Pool:Max": (pool, root) => Object.assign(pool, { label: root.get("Pool:Max") }),
  "label = Other:Label": (pool, root) => Object.assign(pool, { label: root.get("Other:Label") }),
  "label = Other:Label of the argument": (pool, _, given) => Object.assign(pool, { label: given.get("Other:Label") }),
  "tags = [code]": (pool) => Object.assign(pool, { tags: ["code"] }),
  throw() {
    throw new Error("The step failed.");
  },
};

/**
 * @param {OptionsBuilder<typeof Pool>} builder
 * @param {Instruction} step
 * @param {ConfigurationRoot} config
 */
function register(builder, { do: kind, all, name = "", section = "", edit = "" }, config) {
  /** @type {(pool: Pool, name: string, given: ConfigurationSnapshot) => void} */
  const run = (pool, _, given) => {
    EDITS[edit](pool, config, given);
  };
  const isValid = (/** @type {{ min: number, max: number }} */ { min, max }) => min <= max;
  switch (kind) {
    case "bind":
      return builder.bind(name, config.getSection(section));
    case "configure":
      return all ? builder.configureAll(run) : builder.configure(name, run);
    case "postConfigure":
      return all ? builder.postConfigureAll(run) : builder.postConfigure(name, run);
    case "validate":
      return all ? builder.validateAll(isValid, "Min exceeds Max") : builder.validate(name, isValid, "Min exceeds Max");
    case "checkRange":
      // The range is part of the schema.
      return builder;
    default:
      throw new Error(`Unknown step: ${kind}`);
  }
}

/**
 * What each action that reads something gave.
 * @param {ConfigurationRoot} config
 * @param {OptionsScript} script
 * @param {() => void} editFiles
 */
export function runOptions(config, { as, steps, actions }, editFiles) {
  // Both make a Pool, so the steps are typed for the class alone.
  const type = /** @type {typeof Pool} */ (/** @type {unknown} */ (as === "class" ? Pool : PoolSchema));
  const builder = new OptionsBuilder(type);
  for (const step of steps) register(builder, step, config);
  const options = builder.build();
  /** @type {unknown[]} */
  const results = [];
  /** @type {string[]} */
  const changed = [];
  options.monitor.onChange((_next, _previous, name) => {
    changed.push(name);
  });
  config.onError(() => {});

  /** @type {Record<string, (action: Instruction) => unknown>} */
  const perform = {
    value: () => results.push(options.value),
    monitor: ({ name = "" }) => results.push(options.monitor.get(name)),
    snapshot: ({ name = "" }) => results.push(options.snapshot().get(name)),
    changes: () => results.push([...new Set(changed)].sort()),
    countChanges: () => results.push(changed.length),
    set: ({ key = "", value = "" }) => config.set(key, value),
    reload() {
      editFiles();
      config.reload();
    },
  };

  /** @param {Instruction[]} remaining */
  function inNewScope(remaining) {
    runInScope(config, () => {
      for (const [index, action] of remaining.entries()) {
        if (action.do === "beginScope") return inNewScope(remaining.slice(index + 1));
        perform[action.do](action);
      }
    });
  }

  inNewScope(actions);
  return results;
}
