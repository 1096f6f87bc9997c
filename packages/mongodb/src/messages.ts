import { ConfigurationError, errorField, reasonOf } from "@confstack/core";
import type { MongoClientOptions } from "mongodb";
import type { Query } from "./options.js";
import type { Save } from "./saving.js";

/** What the worker starts with. */
export interface Setup {
  readonly url: string;
  readonly clientOptions: MongoClientOptions | undefined;
  readonly query: Omit<Query, "filter">;
  /** As BSON, if it holds values that would not survive being copied. */
  readonly filter: Query["filter"] | Uint8Array;
}

export interface Request {
  readonly id: number;
  readonly action: "read" | "watch" | "write" | "close" | "abort";
  /** What to write. */
  readonly save?: Save;
}

export type Reply = { readonly id: number } & (
  | { readonly event: "ready" | "changed" }
  | { readonly event: "done"; readonly result: unknown }
  | { readonly event: "failed"; readonly error: PackedError }
);

/** Copying an error between threads would lose its code. */
type PackedError = ReturnType<typeof packError>;

export function packError(error: unknown) {
  const text = (field: string) => errorField(error, field) as string | undefined;
  return {
    isOurs: error instanceof ConfigurationError,
    name: text("name"),
    message: reasonOf(error),
    stack: text("stack"),
    code: errorField(error, "code"),
    codeName: text("codeName"),
    key: text("key"),
  };
}

export function unpackError({ isOurs, key, ...fields }: PackedError): Error {
  return isOurs
    ? new ConfigurationError(`${fields.code}`, fields.message, { key })
    : Object.assign(new Error(), fields);
}

export const loadDriver = (): Promise<typeof import("mongodb")> =>
  import("mongodb").catch(() => {
    throw new ConfigurationError("MISSING_DEPENDENCY", "addMongoDb could not load the package mongodb. Install it.");
  });
