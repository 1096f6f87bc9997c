// What looks secret, as tables. The README lists the same rules in words.
// Every repeat is bounded or is used on short text, so that a huge key or value is scanned in linear time.

// Names are tested in lower case and without "_", "-", "." or spaces, so that every spelling of a key gets one answer.

/** Names of secrets. */
export const SECRET_NAMES = [
  // Anywhere in the key, so a section of such a name covers all that is under it.
  /passw(or)?d|passphrase|pwd|secret|credential|mnemonic/,
  /(?<!max)token(?!iz|s(?<=max\w{0,20})|life|expir|ttl|ur[il]|endpoint|type|limit|count|total|valid)/,
  /(api|access|private|signing|encryption|master|account|shared|auth|licen[cs]e|subscription|jwt|hmac|session|confstack):?key(?!vault)/,
  // Words too short to look for anywhere but at the end of a segment.
  /((?<!by|com|proxy|multi)pass|pw|salt|pepper|authorization|appkeys?)\d?(:|$)/,
  // At the end of the whole key: REDIS_AUTH, but not Auth:Domain.
  /((?<!^|^o|:o)auth|(?<!s)pin|psk|(role|ssl|tls|security|admin|primary):?key)$/,
];

/** Any other key, unless it is public or a key of data. A list item's "key" has a digit before it. */
export const OTHER_KEY = /(?<!(^|\d|public|publishable|site|partition|sort|row|cache|routing|object):?)key$/;

/** A value that tells of a column, a label or a number, where an `OTHER_KEY` has it. */
export const PLAIN_WORDS = /^((?!.{0,24}secret)[a-z_.:/+-]{1,24}|\d{1,5})$/i;

/** Names that may or may not hold a secret. They do if the value looks random. */
export const DOUBTFUL_NAMES =
  /((?<!(public|publishable|site):?)keys?|auth|pat|code|seed|cookie|licen[cs]e)(:?\d{1,3})?$/;

/** Names under which a random word is no secret. Under any other, a long one that mixes both cases is. */
export const PUBLIC_NAMES = /public|publishable|site|cert|id$/;

/** Settings with a secret's name that hold none, unless the value looks random. They are tested as `name=value`. */
export const HARMLESS_SETTINGS = [
  // A switch, a path or a reference.
  /=(true|false|yes|no|on|off|none|[.~]*\/[\w.-]+[/.][\w./-]+|\$\{\w+\})$/i,
  // A setting about a secret, as in PasswordMinLength, unless it is one of many in a section such as Secrets.
  /^(?!.*(secret|password|key)s:).*(name|file|path|dir|ur[il]|endpoint|type|header|prefix|mode|policy|provider|algorithm|method|issuer|audience|length|size|(?<!ac)count|limit|arn|timeout|interval|ttl|maxage|life(time|span)|expir(y|es?|ation)(in|time)?|seconds|minutes)=[^!#$%&*@]*$/,
  // Likewise a small number, where the name does not end in the secret.
  /^(?!.*(secret|password|key)s:).*(?<!pass|passw(or)?d|pwd?|secret|key|token|pin)=\d{1,3}$/,
  // A duration or a size, as in TokenLifetime:AccessToken, but not a short password such as 1234d.
  /(?<!pass|passw(or)?d|pwd?|secret|pin)=\d{1,4}(\.\d{1,3})? ?(m?s|[mhdwy]|[kmgt]i?b|(sec|second|min|minute|hour|day|week|month|year)s?)$/i,
  // Kubernetes and Helm name a Secret, or a key in one.
  /(existing\w{0,20}|pull)secret.*=|secret\w{0,9}ref[:=]|passwordkey=.*password/,
  // A logger's level, a count of tokens, a way to sign in, a column.
  /(log|minimum)level:.*=[a-z]+$|tokens=\d+$|auth=(\d|basic|jwt|oauth2?|plain|login)$|primarykey=\w*id$/i,
];

/** Text that is or holds a secret, under any name. */
export const SECRET_TEXT = [
  // A field of a connection string, a query, JSON or XML, or a fallback for one.
  /(passw(or)?d|pwd|secret|token|(api|access|account)[_ -]?key|\bsig)(\s{0,9}=(?!(true|false|yes|no)$)|"\s{0,9}:|:-)|<password>/i,
  // A name and a value side by side in JSON, as Kubernetes lists variables.
  /(pass|pwd|secret|token|key)\w{0,9}", ?"value"/i,
  // A password or token before a host.
  /:\/\/([^\s/:]{0,256}:[^\s@]{1,512}|\w{20,256})@|@(tcp|unix)\((?<=:\S{6,256})/,
  // A webhook's address.
  /\/\/hooks?\.|hook\w{0,3}\/([\w-]{0,64}\/){0,3}(\d{6}|[\w-]{24})/i,
  // A private key, a JWT, an Authorization header.
  /^Bearer |PRIVATE KEY(--| BLOCK)|(?<![\w-])eyJ[\w-]{5,999}\.eyJ/i,
  /\bBasic (?=[\w+/=]{8}).[a-z]{0,9}[A-Z\d]/,
  // The tokens of common services: prefixes that give them away, then those that need a random part after them.
  /(?<![\w-])([rs]k_(live|test)_|gh[pousr]_|github_pat_|glpat-|xox[abp]-)/i,
  /(?<![\w-])((sk-|npm_|hf_)[\w-]{0,24}[A-Za-z\d]{16}|(SG\.|AIza|A[KS]IA)[\w-]{16})/,
];

/** `NAME=value`, `name: value`, `"name":"value"`, `--name value` or `--name,value` in a text, to be judged as a setting. */
export const INNER_SETTING =
  /(?:=|: |["']:|[ ,](?<=--[\w-]{1,64}[ ,]))(?<=([\w.-]{2,64})["' ]{0,9}[=: ,] ?)[ "']{0,9}(?=([^\s"';&,=]{1,256}))/g;
