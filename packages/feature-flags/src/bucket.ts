// SHA-256 is written out because the hash is most of a rollout's cost, and for one short id `crypto.hash` takes
// over half as long again.

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let number = 2; primes.length < count; number++) {
    if (primes.every((prime) => number % prime)) primes.push(number);
  }
  return primes;
}

const fractionBits = (root: number) => (root % 1) * 2 ** 32;
const PRIMES = firstPrimes(64);
const FIRST_STATE = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionBits(Math.cbrt(prime)));

const BLOCK = 64;
const state = new Int32Array(8);
const words = new Int32Array(64);
const sharedBytes = new Uint8Array(1024);
const sharedView = new DataView(sharedBytes.buffer);

const rotate = (word: number, bits: number) => (word >>> bits) | (word << (32 - bits));

function compress(view: DataView, start: number): void {
  for (let index = 0; index < 16; index++) words[index] = view.getInt32(start + 4 * index);
  for (let index = 16; index < 64; index++) {
    const early = words[index - 15] as number;
    const late = words[index - 2] as number;
    const mixedEarly = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3);
    const mixedLate = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10);
    words[index] = (words[index - 16] as number) + mixedEarly + (words[index - 7] as number) + mixedLate;
  }
  let a = state[0] as number;
  let b = state[1] as number;
  let c = state[2] as number;
  let d = state[3] as number;
  let e = state[4] as number;
  let f = state[5] as number;
  let g = state[6] as number;
  let h = state[7] as number;
  for (let index = 0; index < 64; index++) {
    const input = ((ROUND_CONSTANTS[index] as number) + (words[index] as number)) | 0;
    const first = (h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + (g ^ (e & (f ^ g))) + input) | 0;
    const second = ((rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) | (c & (a | b)))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  (state[0] as number) += a;
  (state[1] as number) += b;
  (state[2] as number) += c;
  (state[3] as number) += d;
  (state[4] as number) += e;
  (state[5] as number) += f;
  (state[6] as number) += g;
  (state[7] as number) += h;
}

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** Writes text as UTF-8, and returns where it ends. */
function write(text: string, bytes: Uint8Array, start: number): number {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127) {
      encoder ??= new TextEncoder();
      return start + encoder.encodeInto(text, bytes.subarray(start)).written;
    }
    bytes[start + index] = code;
  }
  return start + text.length;
}

/** Where a user falls from 0 to 100, as in .NET: by the first four bytes of the SHA-256 of `user\nhint`, little-endian. */
export function bucketOf(user: string, hint: string): number {
  const room = 3 * (user.length + hint.length) + 2 * BLOCK;
  const bytes = room <= sharedBytes.length ? sharedBytes : new Uint8Array(room);
  const view = bytes === sharedBytes ? sharedView : new DataView(bytes.buffer);
  const userEnd = write(user, bytes, 0);
  bytes[userEnd] = 0x0a;
  const length = write(hint, bytes, userEnd + 1);

  // The padding is one set bit, zeros, and eight bytes that count the bits.
  const end = Math.ceil((length + 9) / BLOCK) * BLOCK;
  bytes[length] = 0x80;
  for (let index = length + 1; index < end - 8; index++) bytes[index] = 0;
  view.setUint32(end - 8, length >>> 29);
  view.setUint32(end - 4, length << 3);

  for (let index = 0; index < 8; index++) state[index] = FIRST_STATE[index] as number;
  for (let start = 0; start < end; start += BLOCK) compress(view, start);
  view.setInt32(0, state[0] as number);
  return (view.getUint32(0, true) / 0xffffffff) * 100;
}

/** Whether a user's bucket is in a range. A range that ends at 100 includes it. */
export function isInRange(user: string, hint: string, from: number, to: number): boolean {
  if (to === 100) return from === 0 || bucketOf(user, hint) >= from;
  if (to === 0) return false;
  const bucket = bucketOf(user, hint);
  return bucket >= from && bucket < to;
}
