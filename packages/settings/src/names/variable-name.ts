const upperSnake = (name: string) =>
  name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z]{2})/g, "$1_$2")
    .replace(/[.-]/g, "_")
    .toUpperCase();

/** The usual variable for a setting's path: `SMTP_USE_TLS` for `["smtp", "useTls"]`. */
export function variableName(path: readonly string[]): string {
  return path.map(upperSnake).join("_");
}
