import dotenv from "dotenv";
import { bool, cleanEnv, num, port, str, url } from "envalid";

const TYPES = {
  text: () => str(),
  number: () => num(),
  integer: () => port(),
  boolean: () => bool(),
  url: () => url(),
};

/** @type {import("../contender.js").LoadTyped} */
export function load(variables) {
  dotenv.config({ quiet: true });
  const shape = Object.fromEntries(variables.map(({ name, type }) => [name, TYPES[type]()]));
  return cleanEnv(process.env, shape);
}
