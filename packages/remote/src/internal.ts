// What this repository's stores share. It is not public API: they pin this package's exact version to use it.
export { AwsError, callAws, classifyAwsError, identifyClient, importAwsSdk, requireClient } from "./internal/aws.js";
export { forEachCapped, sameEntries } from "./internal/collections.js";
export { keyValuesToData, parseIfJson } from "./internal/key-values.js";
