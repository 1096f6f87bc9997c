// Kept for released stores, which import these names from here.

export { forEachCapped, sameEntries } from "./collections.js";
export { AwsError, callAws, classifyAwsError, identifyClient, importAwsSdk, requireClient } from "./internal/aws.js";
export { keyValuesToData, parseIfJson } from "./key-values.js";
