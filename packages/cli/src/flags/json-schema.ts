// The two schemas of flags, for editors. As at load, only the flags that the app declares are held to them.
import { describeSchema, type SchemaPart, withJsonSchema } from "@confstack/binder";
import type { Definition } from "../definition.js";
import { flagsOf } from "./definition.js";

type JsonSchema = Record<string, unknown>;
type Schema = Parameters<typeof describeSchema>[0];

/** What the generator of the settings' schema lends. */
interface Generator {
  /** `at` is where the result will stand in the document. */
  describe(part: SchemaPart, key: string, at: string): JsonSchema;
  /** A pattern for a text in any case. */
  word(text: string): string;
}

const DEFINITIONS = "#/properties/feature_management/definitions";
const DESCRIBING = ["description", "display_name", "displayName", "telemetry", "metadata", "tags", "owner", "comment"];
const DAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const ANYTHING: Schema = { "~standard": { version: 1, vendor: "confstack", validate: (value) => ({ value }) } };

const ref = (name: string) => ({ $ref: `${DEFINITIONS}/${name}` });
const list = (items: JsonSchema) => ({ type: ["array", "object", "null"], items, additionalProperties: items });

/** The `properties` that a settings file gains by the app's flags. */
export function flagProperties(definition: Definition, { describe, word }: Generator): JsonSchema {
  const tools = flagsOf(definition)?.["~flags"];
  if (!tools) return {};
  const definitions: Record<string, JsonSchema> = {};
  const anyOf = (words: readonly string[]) => `^(${words.map(word).join("|")})$`;

  /** Each takes what the binder takes for its type. */
  function define(name: string, schema: Schema | undefined): JsonSchema {
    const part = schema && describeSchema(schema);
    definitions[name] = part ? describe(part, name, `${DEFINITIONS}/${name}`) : {};
    return ref(name);
  }
  const scalar = (type: string) => define(type, withJsonSchema(ANYTHING, { type }));
  const [text, boolean, integer] = [scalar("string"), scalar("boolean"), scalar("integer")];
  const percentage = { allOf: [scalar("number")], minimum: 0, maximum: 100 };
  const choice = (...names: string[]) => ({
    type: ["string", "integer", "null"],
    pattern: `${anyOf(names)}|^\\d?$|\\$\\{`,
    patternErrorMessage: `Expected ${names.join(" or ")}.`,
    examples: names,
  });
  const section = (properties: JsonSchema) => ({
    type: ["object", "null"],
    properties,
    propertyNames: {
      pattern: `${anyOf([...Object.keys(properties), ...DESCRIBING, "comments", "_comment", "_comments"])}|^(\\$|//)`,
      patternErrorMessage: `Expected one of ${Object.keys(properties).join(", ")}.`,
    },
  });
  const where = (member: string, values: readonly string[], rules: JsonSchema) => ({
    if: { required: [member], properties: { [member]: { type: "string", pattern: anyOf(values) } } },
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's word
    then: rules,
  });

  const texts = list(text);
  definitions.targeting = section({
    Audience: section({
      Users: texts,
      Groups: list(section({ Name: text, RolloutPercentage: percentage })),
      DefaultRolloutPercentage: percentage,
      Exclusion: section({ Users: texts, Groups: texts }),
    }),
  });
  definitions.timeWindow = section({
    Start: text,
    End: text,
    Recurrence: section({
      Pattern: section({
        Type: choice("Daily", "Weekly"),
        Interval: integer,
        DaysOfWeek: list(choice(...DAYS)),
        FirstDayOfWeek: choice(...DAYS),
      }),
      Range: section({ Type: choice("NoEnd", "EndDate", "Numbered"), EndDate: text, NumberOfOccurrences: integer }),
    }),
  });
  const parameters = new Map(
    Array.from(tools.ownFilters, ([name, schema], index) => [name, define(`filter${index}`, schema)] as const),
  );
  const builtIn = {
    Targeting: ref("targeting"),
    TimeWindow: ref("timeWindow"),
    Percentage: section({ Value: integer }),
  };
  for (const [name, rules] of Object.entries(builtIn)) parameters.set(`Microsoft.${name}`, rules);
  for (const [name, rules] of [...parameters, ["AlwaysOn", {}] as const, ["On", {}] as const]) {
    const short = name.slice(name.lastIndexOf(".") + 1);
    if (!parameters.has(short)) parameters.set(short, rules);
  }
  const filters = (name: string, member: string) =>
    list({
      ...section({ [name]: choice(...parameters.keys()), [member]: {} }),
      allOf: Array.from(parameters, ([filter, rules]) => where(name, [filter], { properties: { [member]: rules } })),
    });

  const requirement = choice("Any", "All");
  definitions.listed = section({
    id: text,
    enabled: boolean,
    conditions: section({ requirement_type: requirement, client_filters: filters("name", "parameters") }),
    variants: list(
      section({ name: text, configuration_value: {}, status_override: choice("None", "Enabled", "Disabled") }),
    ),
    allocation: section({
      default_when_enabled: text,
      default_when_disabled: text,
      user: list(section({ variant: text, users: texts })),
      group: list(section({ variant: text, groups: texts })),
      percentile: list(section({ variant: text, from: percentage, to: percentage })),
      seed: text,
    }),
  });
  // Text may be a boolean, or the name of a variant.
  const switches = ["boolean", "string", "integer", "null"];
  const enabledFor = { ...filters("Name", "Parameters"), type: ["array", "object", ...switches] };
  definitions.named = {
    ...section({ RequirementType: requirement, EnabledFor: enabledFor }),
    type: [...switches, "object"],
  };

  const names = Object.keys(tools.declarations);
  const values = Object.entries(tools.declarations).flatMap(([name, declaration], index) => {
    if (typeof declaration === "boolean") return [];
    const variants = list({ properties: { configuration_value: define(`value${index}`, declaration.schema) } });
    return where("id", [name], { properties: { variants } });
  });
  const entry = {
    type: "object",
    properties: { id: { examples: names } },
    allOf: [where("id", names, ref("listed")), ...values],
  };
  return {
    FeatureManagement: {
      description: "Feature flags, by name",
      properties: Object.fromEntries(names.map((name) => [name, ref("named")])),
      patternProperties: { [anyOf(names)]: ref("named") },
    },
    feature_management: { description: "Feature flags", properties: { feature_flags: list(entry) }, definitions },
  };
}
