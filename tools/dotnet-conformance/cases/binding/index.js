import dictionaries from "./dictionaries.js";
import lists from "./lists.js";
import objects from "./objects.js";
import options from "./options.js";
import values from "./values.js";

/** @type {import("../../src/types.js").BoundCase[]} */
export const boundCases = Object.entries({ values, lists, dictionaries, objects, options }).flatMap(
  ([group, members]) =>
    Object.entries(members).flatMap(([name, runs]) =>
      runs.map(({ as, ...run }) => ({ name: `${group}: ${name} (${as})`, ...run })),
    ),
);
