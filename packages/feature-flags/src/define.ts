import { BindingError } from "@confstack/binder";
import { type ConfigurationRoot, type ConfigurationSnapshot, quote } from "@confstack/core";
import { checkOptions, type Declared, readDeclarations, refuse, variableFor } from "./declarations.js";
import { constantFlag, type Flag, verdict } from "./evaluation.js";
import { listFilters } from "./filters/index.js";
import { changedFlags, type FlagSet, readFlagSet } from "./flag-set.js";
import { createFlags } from "./flags.js";
import { frozen } from "./frozen.js";
import { findMisspellings } from "./misspellings.js";
import type {
  BindFlagsOptions,
  FlagDeclarations,
  Flags,
  FlagsDefinition,
  FlagsOptions,
  VariantValue,
} from "./types.js";
import { createWarnings } from "./warnings.js";

const rulesOf = ({ filters = {}, ignoreCase = false }: FlagsOptions) => ({ filters: listFilters(filters), ignoreCase });

function follow(config: ConfigurationRoot, declared: Declared[], options: FlagsOptions, binding: BindFlagsOptions) {
  if (typeof config?.addValidator !== "function") throw refuse("bind takes the configuration that build() returned.");
  const rules = rulesOf(options);
  const warnings = createWarnings(binding.onWarning);
  const accepted = new WeakMap<ConfigurationSnapshot, FlagSet>();
  let current: FlagSet;

  // An edit to a flag that a higher layer's list hides changes no merged key, so both listen to every generation.
  const everyGeneration = { everyGeneration: true };
  const onChange: Flags["onChange"] = (listener) => {
    let heard = current;
    return config.onChange(() => {
      const names = changedFlags(heard, current);
      heard = current;
      return names.length ? listener(names) : undefined;
    }, everyGeneration);
  };
  const { flags, publish } = createFlags({ ...options, declared, report: warnings.report, onChange });

  function take(generation: ConfigurationSnapshot): void {
    const next = accepted.get(generation);
    if (!next || next === current) return;
    current = next;
    publish(next.flags);
    warnings.update(next.findings.warnings);
  }

  function vet(candidate: ConfigurationSnapshot): void {
    const next = readFlagSet(config, candidate, declared, rules, current);
    if (next.findings.issues.length) throw new BindingError(next.findings.issues);
    accepted.set(candidate, next);
  }

  config.addValidator(vet, take, everyGeneration);
  take(config.snapshot());
  return flags;
}

function testFlag({ name, enabled, schema, fallback }: Declared, value: unknown): Flag {
  if (value === undefined) {
    return constantFlag({ verdict: verdict(enabled, "DEFAULT", "the flag has its default"), variant: fallback });
  }
  const isSwitch = typeof value === "boolean" && typeof fallback.value !== "boolean";
  if (!isSwitch && !schema) throw refuse(`forTest takes true or false for the flag ${quote(name)}.`);
  const variant = isSwitch ? fallback : Object.freeze({ name: undefined, value: frozen(value) });
  return constantFlag({ verdict: verdict(value !== false, "STATIC", "forTest sets the flag"), variant });
}

function forTest(declared: Declared[], options: FlagsOptions, values: object): Flags {
  const given = new Map(Object.entries(values));
  const unknown = [...given.keys()].find((key) => !declared.some(({ name }) => name === key));
  if (unknown !== undefined) throw refuse(`forTest was given ${quote(unknown)}, which is not a declared flag.`);
  const { report } = createWarnings();
  const { flags, publish } = createFlags({ ...options, declared, report, onChange: () => () => {} });
  publish(new Map(declared.map((flag) => [flag.name, testFlag(flag, given.get(flag.name))])));
  return flags;
}

/**
 * Declares an app's flags, each with the default that it has when no layer defines it, and reads nothing yet.
 * Pass the result to `defineSettings`, or call its `bind`.
 */
export function defineFlags<Declarations extends FlagDeclarations, Parameters = Record<string, unknown>>(
  flags: Declarations & {
    readonly [Name in keyof Declarations]: boolean | { readonly default: NoInfer<VariantValue<Declarations[Name]>> };
  },
  options?: FlagsOptions<Parameters>,
): FlagsDefinition<Declarations>;
export function defineFlags(declarations: FlagDeclarations, options: FlagsOptions = {}): FlagsDefinition {
  const declared = readDeclarations(declarations);
  checkOptions(options);
  const filters = Object.entries(options.filters ?? {});
  return {
    bind: (config, binding = {}) => follow(config, declared, options, binding),
    forTest: (values = {}) => forTest(declared, options, values),
    "~flags": {
      version: 1,
      declarations,
      ownFilters: new Map(filters.map(([name, filter]) => [name, "schema" in filter ? filter.schema : undefined])),
      variableFor,
      check(config) {
        const { issues, warnings } = readFlagSet(config, config.snapshot(), declared, rulesOf(options)).findings;
        return { issues, warnings: [...warnings, ...findMisspellings(config.snapshot(), declared)] };
      },
    },
  };
}
