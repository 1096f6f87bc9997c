// Kept for released stores, which import these names from here.

export {
  AwsError,
  callAws,
  classifyAwsError,
  identifyClient,
  importAwsSdk,
  requireClient,
} from "@confstack/aws-common";
export { forEachCapped, sameEntries } from "./collections.js";
export { keyValuesToData, parseIfJson } from "./key-values.js";
