import commandLine from "./command-line.js";
import { asCase } from "./differs.js";
import environment from "./environment.js";
import ini from "./ini.js";
import json from "./json.js";
import keyPerFile from "./key-per-file.js";
import layering from "./layering.js";
import xml from "./xml.js";

/** @type {Record<string, import("../src/types.js").Cases>} */
const GROUPS = { json, xml, ini, environment, "command line": commandLine, "key per file": keyPerFile, layering };

/**
 * A case is one layer, a list of layers, or `{ layers }` with more to do: `set`, `reloadWith` (new files for the
 * first layer) or `entries`. One that differs from .NET also has the `row` that says why, and our answer in `ours`.
 */
export const cases = Object.entries(GROUPS).flatMap(([group, members]) =>
  Object.entries(members).map(([name, member]) => ({
    name: `${group}: ${name}`,
    ...asCase(member),
  })),
);
