/** What diagnostics show in place of a secret. */
export const MASK = "***";

const SECRET_NAMES = [
  /passw(or)?d|passphrase|pwd|secret|credential/i,
  /(^|[:_.-]|db|smtp|user)(pass|salt|authorization|app_key)(:|$)/i,
  // Any token, except the settings about tokens: MaxTokens, Tokenizer, TokenLifetime.
  /token(?!iz|s(?<=max\w{0,20})|[_-]?(life|expir|ttl|ur[il]|endpoint|type|limit|count|total|valid))/i,
  /(api|access|private|signing|encryption|master|account|shared|auth|licen[cs]e|subscription|jwt|hmac|session|confstack)[:_. -]?key(?!vault)/i,
];

// Every repeat is bounded, so that a huge value is scanned in linear time.
const CREDENTIALS =
  /(passw(or)?d|pwd|secret|token|(api|access|account)[_ -]?key|\bsig)(\s{0,9}=|"\s{0,9}:|:-)|:\/\/[^\s/:]{0,256}:[^\s@]{1,512}@|PRIVATE KEY-----|^(Bearer |[rs]k_(live|test)_|gh[pousr]_|xox[abp]-)/i;

/**
 * Whether a key sits under a secret-looking name, or its value holds credentials such as `Password=…`.
 * `sibling` gives the text of a key beside this one, so that a `value` is judged by the `name` next to it.
 */
export function looksSecret(key: string, value = "", sibling?: (name: string) => string | undefined): boolean {
  if (SECRET_NAMES.some((pattern) => pattern.test(key)) || CREDENTIALS.test(value)) return true;
  return /(^|:)value$/i.test(key) && looksSecret(sibling?.("name") ?? "");
}
