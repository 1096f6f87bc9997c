import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, type TestContext, test } from "vitest";
import type { StoreContract } from "./contract.js";
import { eventually, POLLING, startStore } from "./harness.js";

const PATIENT = { pollInterval: 20, timeout: 600_000 };
const PRINT = 'console.log(config.get("Name"));';
const CLEAN = { status: 0, stdout: "first\n", stderr: "" };

export function testDisposal(contract: StoreContract<object>): void {
  async function startScripted(context: TestContext) {
    const { fixture } = await startStore(contract);
    if (!fixture.script) context.skip();
    function run(options: object, rest: string) {
      const code = `${fixture.script?.(options)}\n${rest}`;
      const child = spawn(process.execPath, ["--input-type=module", "--eval", code], { cwd: contract.directory });
      onTestFinished(() => void child.kill());
      const output = { stdout: "", stderr: "" };
      for (const name of ["stdout", "stderr"] as const) child[name].on("data", (chunk) => (output[name] += chunk));
      return { stdin: child.stdin, output, result: once(child, "close").then(([status]) => ({ status, ...output })) };
    }
    return { fixture, run };
  }

  test("dispose does not wait for a request that hangs", async () => {
    const store = await startStore(contract);
    const { config, errors } = await store.open({ ...POLLING, ...PATIENT });
    await store.fixture.setFault("hang");
    await eventually(() => expect(store.fixture.isHanging()).toBe(true));
    await config.dispose();
    expect([config.get("Name"), errors]).toEqual(["first", []]);
  });

  test("a process stays for buildAsync and reloadAsync, then exits without dispose", async (context) => {
    const { run } = await startScripted(context);
    expect(await run({ pollInterval: 20 }, `await config.reloadAsync(); ${PRINT}`).result).toEqual(CLEAN);
  });

  for (const [title, ending] of Object.entries({ without: "", after: "await config.dispose();" })) {
    test(`a process exits in the middle of a request that hangs, ${title} dispose`, async (context) => {
      const { fixture, run } = await startScripted(context);
      const child = run(
        PATIENT,
        `await config.reloadAsync(); ${PRINT} for await (const _ of process.stdin); ${ending}`,
      );
      await eventually(() => expect(child.output).toEqual({ stdout: "first\n", stderr: "" }));
      await fixture.setFault("hang");
      await eventually(() => expect(fixture.isHanging()).toBe(true));
      child.stdin.end();
      expect(await child.result).toEqual(CLEAN);
    });
  }

  test("a process exits while an optional store is still being retried", async (context) => {
    const { fixture, run } = await startScripted(context);
    await fixture.setFault("reset");
    const { result } = run({ optional: true, retries: 0 }, `config.onError(() => {}); ${PRINT}`);
    expect(await result).toEqual({ ...CLEAN, stdout: "undefined\n" });
  });
}
