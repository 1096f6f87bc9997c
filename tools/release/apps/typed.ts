import { ConfigurationBuilder } from "@confstack/core";
import { addJsonFile } from "@confstack/json";

const builder = new ConfigurationBuilder().extend({ addJsonFile }).addJsonFile("a.json", { optional: true });
export const value: string | undefined = builder.build().get("a");
// @ts-expect-error: this fails only if the types have really resolved
builder.addJsonFile(1);
