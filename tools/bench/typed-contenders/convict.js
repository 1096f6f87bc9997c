import convict from "convict";
import dotenv from "dotenv";

// convict checks a URL only with another package, so here it is spared that.
const FORMATS = { text: String, number: Number, integer: "int", boolean: Boolean, url: String };

/** @type {import("../contender.js").LoadTyped} */
export function load(variables) {
  dotenv.config({ quiet: true });
  const schema = variables.map(({ name, type }) => [name, { format: FORMATS[type], default: null, env: name }]);
  return convict(Object.fromEntries(schema)).validate().getProperties();
}
