import type { ConfigurationSnapshot } from "@confstack/core";
import { isEncrypted } from "./format.js";

const SOPS = "ENC[AES256_GCM,";
// Within other text too, since a reference may have put it there.
const DOTENVX = /^encrypted:|encrypted:B[\w+/]{40}/;
const SHORTEST = "encrypted:".length;

/** One test for every kind, since the core searches once for each test. */
export const isCiphertext = (text: string): boolean =>
  text.length >= SHORTEST && (isEncrypted(text) || text.includes(SOPS) || DOTENVX.test(text));

/**
 * The keys whose values SOPS or dotenvx has encrypted, each with what to say after its name.
 * dotenvx is known by its public key among the names of the `variables`.
 */
export function findForeignCiphertext(
  config: ConfigurationSnapshot,
  variables: () => readonly string[],
): { readonly key: string; readonly problem: string }[] {
  return config.findKeys(isCiphertext).flatMap((key) => {
    const text = config.getSection(key).getNode()?.value ?? "";
    if (text.includes(SOPS)) return { key, problem: "is encrypted with SOPS. Load its file with addSopsFile." };
    const isDotenvx = DOTENVX.test(text) && variables().some((name) => name.startsWith("DOTENV_PUBLIC_KEY"));
    return isDotenvx ? { key, problem: 'is encrypted with dotenvx. Start the app with "dotenvx run --".' } : [];
  });
}
