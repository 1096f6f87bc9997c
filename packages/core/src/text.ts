import type { ValueOrigin } from "./configuration.js";
import { foldKey } from "./keys.js";

/** Escapes control and direction-changing characters, so that text cannot steer a terminal or forge a log line. */
export function printable(text: string): string {
  return text.replace(/[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g, (character) =>
    character < " "
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Text for a message: quoted, escaped, and cut short if it is long. */
export function quote(text: string): string {
  return `"${printable(text.length > 200 ? `${text.slice(0, 200)}…` : text)}"`;
}

/** A value's source as people read it: `appsettings.json:4`, `variable Smtp__Port` or the provider's name. */
export function describeOrigin({ provider = "", location }: Partial<Pick<ValueOrigin, "provider" | "location">>) {
  if (!location) return printable(provider);
  if (location.variable !== undefined) return printable(`variable ${location.variable}`);
  return printable(`${provider && location.file.endsWith(provider) ? provider : location.file}:${location.line}`);
}

// Edit distance in which swapping two neighbours counts once.
function distance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? older[j - 1] : above[j];
      const edit = Math.min(row[j] as number, above[j + 1] as number, swap as number) + 1;
      row.push(Math.min(edit, (above[j] as number) + (a[i] === b[j] ? 0 : 1)));
    }
    older = above;
    above = row;
  }
  return above[b.length] as number;
}

/** The candidate that a name is most likely a misspelling of, if any is close. Case is ignored. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 200) return undefined;
  const folded = foldKey(name);
  let limit = name.length > 5 ? 3 : name.length > 2 ? 2 : 1;
  let closest: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= limit) continue;
    const edits = distance(folded, foldKey(candidate));
    if (edits < limit) {
      limit = edits;
      closest = candidate;
    }
  }
  return closest;
}
