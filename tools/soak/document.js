/**
 * Two keys that must always agree, far enough apart for a half-written file to hold only one.
 * @param {number} version
 * @param {number | string} port
 */
export const documentFor = (version, port = 8080) =>
  JSON.stringify({ File: { Left: version, Padding: "x".repeat(5000), Port: port, Right: version } }, null, 2);
