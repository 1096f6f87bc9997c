import { afterAll, vi } from "vitest";

// vi.waitFor gives up after a second, which a busy machine can take, and Vitest has no setting for that.
const { waitFor } = vi;
vi.waitFor = (callback, options) =>
  typeof options === "number" ? waitFor(callback, options) : waitFor(callback, { timeout: 30_000, ...options });

afterAll(() => {
  vi.waitFor = waitFor;
  // In a shared worker, the next file gets helpers of its own.
  vi.resetModules();
});
