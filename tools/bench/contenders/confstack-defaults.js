import { createDefaultBuilder } from "@confstack/defaults";

export const separator = ":";

export const load = (_, directory) => createDefaultBuilder({ basePath: directory }).build();
