import { printable, quote, reasonOf } from "@confstack/core";
import { verdict } from "../evaluation.js";
import { frozen } from "../frozen.js";
import type { Filter, FilterFunction } from "../types.js";
import type { FilterCompiler, FilterSite } from "./site.js";

function parametersOf(filter: Filter, { entry, parameters }: FilterSite): unknown {
  if (typeof filter !== "function") return entry.bind(filter.schema, parameters?.node.key ?? "parameters");
  if (parameters?.node.value) parameters.expected("a section");
  return parameters?.node.childCount ? parameters.section.toObject() : {};
}

function requireBoolean(result: unknown): boolean {
  if (typeof result === "boolean") return result;
  // Nobody waits for an asynchronous filter, whose rejection would end the process.
  Promise.resolve(result).catch(() => {});
  throw new TypeError("a filter must return true or false, synchronously.");
}

/** A filter that the app gave to `defineFlags`. */
export function ownFilter(filterName: string, filter: Filter): FilterCompiler {
  const evaluate = (typeof filter === "function" ? filter : filter.evaluate.bind(filter)) as FilterFunction<unknown>;
  const subject = `the filter ${quote(filterName)}`;
  return (site) => {
    const { name, flag } = site;
    const parameters = frozen(parametersOf(filter, site));
    const passed = verdict(true, "TARGETING_MATCH", `${subject} passes`, name);
    const refused = verdict(false, "DEFAULT", `${subject} does not pass`, name);
    const failed = verdict(false, "DEFAULT", `${subject} threw, and so does not pass`, name);
    return (user, moment) => {
      try {
        const result = evaluate(parameters, user?.context, { flag, now: new Date(moment.now()) });
        return requireBoolean(result) ? passed : refused;
      } catch (error) {
        moment.report("FILTER_FAILED", `In the flag ${quote(flag)}, ${subject} failed: ${printable(reasonOf(error))}`);
        return failed;
      }
    };
  };
}
