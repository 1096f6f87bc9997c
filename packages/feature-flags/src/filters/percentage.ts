import { type Condition, verdict } from "../evaluation.js";
import type { FilterSite } from "./site.js";

export function percentage({ name, parameters }: FilterSite): Condition {
  const { Value } = parameters?.members("Value") ?? {};
  const share = Value?.number("a whole number", Number.isInteger) ?? 0;
  const at = Value ?? name;
  if (!Value || share < 0 || share > 100) {
    at.warn("DOUBTFUL_FLAG", `has no Value from 0 to 100, so the filter ${share > 0 ? "always" : "never"} passes`);
  }
  const inside = verdict(true, "SPLIT", `a random draw fell inside ${share}%`, at);
  const outside = verdict(false, "SPLIT", `a random draw fell outside ${share}%`, at);
  return (_user, moment) => (moment.random(inside) * 100 < share ? inside : outside);
}
