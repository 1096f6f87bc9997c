import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";

/** Effect 3 describes every struct as refusing other keys, though it ignores them unless told not to. So it gets to decide. */
const withOtherKeys = (jsonSchema: object): object =>
  JSON.parse(
    JSON.stringify(jsonSchema, (name, value) => (name === "additionalProperties" && value === false ? true : value)),
  );

/**
 * Gives a Standard Schema the JSON Schema of its input, so that keys are matched and text is converted for it.
 * For libraries that cannot describe their input themselves, such as Effect 3.
 */
export function withJsonSchema<Input, Output>(
  schema: StandardSchemaV1<Input, Output>,
  jsonSchema: object,
): StandardSchemaV1<Input, Output> {
  const standard = schema["~standard"];
  const described: StandardSchemaV1.Props<Input, Output> & Pick<StandardJSONSchemaV1.Props, "jsonSchema"> = {
    version: 1,
    vendor: standard.vendor,
    validate: (value) => standard.validate(value),
    jsonSchema: {
      input: () => (standard.vendor === "effect" ? withOtherKeys(jsonSchema) : jsonSchema) as Record<string, unknown>,
      output() {
        throw new Error("Only the input of this schema is described.");
      },
    },
  };
  return { "~standard": described };
}

/** An error of `typebox` 1, or of `@sinclair/typebox`, which has `path`. */
interface TypeBoxError {
  readonly message: string;
  readonly path?: string;
  readonly instancePath?: string;
  readonly params?: { readonly requiredProperties?: readonly string[] };
}

/** The `Value` of `typebox/value` or of `@sinclair/typebox/value`. */
export interface TypeBoxValue {
  Clone(value: never): unknown;
  Default(type: never, value: never): unknown;
  Errors(type: never, value: never): Iterable<unknown>;
  Decode(type: never, value: never): unknown;
}

function issuesOf({ message, path, instancePath, params }: TypeBoxError): StandardSchemaV1.Issue[] {
  const pointer = (instancePath ?? path ?? "").split("/").slice(1);
  const segments = pointer.map((segment) => segment.replaceAll("~1", "/").replaceAll("~0", "~"));
  const missing = params?.requiredProperties?.map((name) => ({ message: "is required", path: [...segments, name] }));
  return missing ?? [{ message, path: segments }];
}

/**
 * Makes a TypeBox type a Standard Schema that applies its defaults and codecs: `fromTypeBox(Smtp, Value)`.
 * With `typebox` 1, name the result's type: `fromTypeBox<Static<typeof Smtp>>(Smtp, Value)`.
 */
export function fromTypeBox<Output = unknown>(
  type: object & { readonly static?: Output },
  Value: TypeBoxValue,
): StandardSchemaV1<Output, Output> {
  function validate(input: unknown): StandardSchemaV1.Result<Output> {
    const filled = Value.Default(type as never, Value.Clone(input as never) as never) as never;
    const issues = Array.from(Value.Errors(type as never, filled) as Iterable<TypeBoxError>).flatMap(issuesOf);
    return issues.length ? { issues } : { value: Value.Decode(type as never, filled) as Output };
  }
  return withJsonSchema<Output, Output>({ "~standard": { version: 1, vendor: "typebox", validate } }, type);
}
