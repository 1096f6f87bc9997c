import type { ConfigurationRoot, Location } from "@confstack/core";
import type { Plan } from "../definition/plan.js";
import type { Blank } from "../definition/tools-contract.js";
import type { Stack } from "../layers/stack.js";

/** The variables and .env lines that would set a setting, were they not blank. */
export function blanksOf(config: ConfigurationRoot, { names, options }: Plan, stack: Stack): Blank[] {
  const { env = process.env, ignoreEmpty = true } = options;
  if (!ignoreEmpty) return [];
  const blanks: (readonly [string, Location])[] = [
    ...Object.keys(env).flatMap((variable) => (env[variable] === "" ? [[variable, { variable }] as const] : [])),
    ...Array.from(stack.blankLines(), ([variable, { file, line }]) => [variable, { file, line }] as const),
  ];
  return blanks.flatMap(([variable, location]) => {
    const key = names.setBy(variable)?.path.join(":");
    const layer = config.providers.findLastIndex(({ kind, files }) =>
      location.file ? files?.some(({ path }) => path === location.file) : kind === "environment",
    );
    const isOverridden = (section: string) =>
      config
        .getSection(section)
        .entries()
        .some(([each]) => (config.layerOf(each) ?? -1) >= layer);
    return key === undefined || isOverridden(key) ? [] : { key, variable, location };
  });
}
