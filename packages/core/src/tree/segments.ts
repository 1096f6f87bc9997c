// Hashes and compares a part of a key without case, where it stands. Cutting it out and folding it costs several
// times as much, and would be done for every key that is loaded or read.
import { foldKey } from "../keys.js";

const LAST_ASCII = 0x7f;
/** Differs between processes, so that nobody can write a file whose names all collide. */
const SEED = Math.floor(Math.random() * 2 ** 30);

const upperCase = (code: number) => (code >= 0x61 && code <= 0x7a ? code - 0x20 : code);

/** A small whole number that is the same for all segments with the same fold. */
export function hashOf(text: string, start = 0, end = text.length, isFolded = false): number {
  let hash = SEED;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code > LAST_ASCII && !isFolded) return hashOf(foldKey(text.slice(start, end)), 0, undefined, true);
    hash = Math.imul(hash ^ upperCase(code), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash >>> 3;
}

/** Whether a name has the same fold as a part of a text. */
export function isNameAt(name: string, text: string, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  if (name === text) return true;
  for (let index = 0; index < name.length; index++) {
    if (upperCase(name.charCodeAt(index)) !== upperCase(text.charCodeAt(start + index))) {
      return foldKey(name) === foldKey(text.slice(start, end));
    }
  }
  return true;
}
