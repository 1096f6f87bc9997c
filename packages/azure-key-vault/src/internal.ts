// What the Azure providers share. @confstack/azure-app-configuration pins this package's exact version to use it.
export { ask, forEachCapped, readPages, sameEntries } from "./calls.js";
export { classifyFailure, isGone } from "./failures.js";
export { createTransport, originOf } from "./transport.js";
export { openVault, VAULT_ACCESS } from "./vault.js";
