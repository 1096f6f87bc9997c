import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

async function run(store, options) {
  const script = `
    import { ConfigurationBuilder } from "@confstack/core";
    import { addRemote } from "@confstack/remote";
    let reads = 0;
    const never = () => new Promise(() => {});
    const builder = addRemote(new ConfigurationBuilder(), ${options}, () => ({ name: "store", ...${store} }));
    const config = await builder.buildAsync();
    config.onError(() => {});
    console.log(config.get("A"));`;
  const where = { cwd: import.meta.dirname, timeout: 25_000 };
  return (await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], where)).stdout;
}

test("the process waits through timeouts and retry delays, then exits while polling and subscribed", async () => {
  const store = `{
    read: async () => ++reads === 1 ? never() : reads === 2 ? Promise.reject(new Error("down")) : { data: { A: 1 } },
    watch: ({ ready }) => (ready(), never()),
  }`;
  expect(await run(store, "{ timeout: 50, retryDelay: 50, pollInterval: 1 }")).toBe("1\n");
});

test("an optional store that stays down does not hold the process", async () => {
  const store = `{ read: () => Promise.reject(new Error("down")) }`;
  expect(await run(store, "{ optional: true, retryDelay: 5 }")).toBe("undefined\n");
});
