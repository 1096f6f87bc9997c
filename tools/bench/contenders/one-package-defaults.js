import { createDefaultBuilder } from "confstack/defaults";

export const separator = ":";

/** @type {import("../contender.js").Load} */
export const load = (_, directory) => createDefaultBuilder({ basePath: directory }).build();
