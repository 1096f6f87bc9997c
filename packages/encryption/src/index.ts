export { addDecryption, type DecryptionOptions } from "./decryption.js";
export { findForeignCiphertext } from "./foreign.js";
export { isEncrypted } from "./format.js";
export { createKeyring, type Decrypted, type Keyring } from "./keyring.js";
export { generateKey, type KeyOptions } from "./keys.js";
