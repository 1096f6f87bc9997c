import { ConfigurationBuilder } from "@confstack/core";
import { expect, test } from "vitest";
import { open, valuesOf } from "../harness.js";
import type { StoreContract } from "./contract.js";
import { eventually, failureOf, POLLING, QUICK, startStore } from "./harness.js";

export function testOutages(contract: StoreContract<object>): void {
  test("takes its options from a function", async () => {
    const { fixture } = await startStore(contract);
    const builder = new ConfigurationBuilder();
    contract.add(builder, () => fixture.options);
    expect((await open(builder)).config.get("Name")).toBe("first");
  });

  test.each(["reset", "hang"] as const)("a %s at start fails the build with the cause", async (fault) => {
    const store = await startStore(contract);
    await store.fixture.setFault(fault);
    const error = await failureOf(store.open({ ...QUICK, ...(fault === "hang" && { timeout: 300 }) }));
    expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", cause: expect.any(Error) });
    store.expectNoCredentialsIn(error);
  });

  test("an optional store starts empty and fills in later", async () => {
    const store = await startStore(contract);
    await store.fixture.setFault("reset");
    const { config, errors } = await store.open({ ...QUICK, optional: true });
    expect(valuesOf(config)).toEqual(new Map());
    await eventually(() => expect(errors[0]?.code).toBe("STORE_UNAVAILABLE"));
    await store.fixture.setFault();
    await eventually(() => expect(config.get("Name")).toBe("first"));
  });

  test("an outage while running keeps the data, is reported and ends by itself", async () => {
    const store = await startStore(contract);
    const { config, errors } = await store.open(POLLING);
    await store.fixture.setFault("reset");
    await eventually(() => expect(errors[0]?.code).toBe("STORE_UNAVAILABLE"));
    expect(config.get("Name")).toBe("first");
    await store.write({ Name: "second" });
    await store.fixture.setFault();
    await eventually(() => expect(config.get("Name")).toBe("second"));
  });

  test("the status follows each check, through an outage and back", async () => {
    const store = await startStore(contract);
    const { config } = await store.open(POLLING);
    const status = () => config.status().sources[0];
    const loadedAt = () => Number(status()?.loadedAt);
    const atStart = loadedAt();
    await eventually(() => expect(loadedAt()).toBeGreaterThan(atStart));
    await store.fixture.setFault("reset");
    await eventually(() => expect(status()).toMatchObject({ state: "failing", error: expect.any(Error) }));
    store.expectNoCredentialsIn(config.status());
    const beforeOutage = loadedAt();
    await store.fixture.setFault();
    await eventually(() => expect([status()?.state, loadedAt() > beforeOutage]).toEqual(["ok", true]));
    expect(status()?.error).toBeUndefined();
  });
}
