const SOPS = "ENC[AES256_GCM,";
// Within other text too, since a reference may have put it there.
const DOTENVX = /^encrypted:|encrypted:B[\w+/]{40}/;

/**
 * What to say of a value that SOPS or dotenvx has encrypted, after its key; `undefined` for any other.
 * dotenvx is known by its public key among the `variables`. Without them, any text in its form counts.
 */
export function foreignCiphertext(text: string, variables?: () => readonly string[]): string | undefined {
  if (text.includes(SOPS)) return "is encrypted with SOPS. Load its file with addSopsFile.";
  if (!text.includes("encrypted:") || !DOTENVX.test(text)) return undefined;
  const isDotenvx = variables?.().some((name) => name.startsWith("DOTENV_PUBLIC_KEY")) ?? true;
  return isDotenvx ? 'is encrypted with dotenvx. Start the app with "dotenvx run --".' : undefined;
}
