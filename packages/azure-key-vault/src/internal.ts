// What the Azure providers share. @confstack/azure-app-configuration pins this package's exact version to use it.
export { ask, type Requester } from "./calls.js";
export { classifyFailure, fieldsOf, isGone } from "./failures.js";
export { readPages } from "./paging.js";
export { createTransport, originOf } from "./transport.js";
export { openVault, VAULT_ACCESS } from "./vault.js";
