export { describeSchema, type SchemaPart, type SchemaValue } from "./parts.js";
export { type NameMatch, resolveName } from "./resolve-name.js";
export { fromTypeBox, type TypeBoxValue, withJsonSchema } from "./wrappers.js";
