// A builder that a CommonJS file made is a builder to an ES module too.
import type { ConfigurationBuilder } from "@confstack/core";
import { builder } from "./typed.cjs";

export const same: ConfigurationBuilder = builder;
