export { callAws, identifyClient, importAwsSdk, requireClient } from "./client.js";
export { AwsError, classifyAwsError } from "./errors.js";
