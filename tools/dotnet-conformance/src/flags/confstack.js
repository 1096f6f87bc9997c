import { errorField } from "@confstack/core";
import { defineFlags } from "@confstack/feature-flags";
import * as z from "zod";
import { withConfiguration } from "../confstack.js";
import { json } from "../layers.js";
import { PROBES } from "./probes.js";

/**
 * As the C# program writes it: for each probe 1 or 0, then the variant's name and value.
 * @param {import("./probes.js").FlagCase} testCase
 */
export function askFlags({ flag, documents, ignoreCase }) {
  let now = 0;
  const declared = { [flag]: { schema: z.string(), default: "" } };
  const definition = defineFlags(declared, { ignoreCase, now: () => new Date(now) });
  const layers = documents.map((document) => json(JSON.stringify(document)));
  return withConfiguration(layers, (config) => {
    try {
      const flags = definition.bind(config, { onWarning() {} });
      const answers = PROBES.map(({ context, time }) => {
        now = time;
        const { name = "", value } = flags.variant(flag, context);
        return `${flags.isEnabled(flag, context) ? 1 : 0}${name}${value}`;
      });
      return answers.join("");
    } catch (error) {
      if (errorField(error, "code") === "BINDING_FAILED") return "refused";
      throw error;
    }
  });
}
