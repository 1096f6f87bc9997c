import { valueBecomes } from "@confstack/testing";
import { eventually } from "@confstack/testing/store-suite";
import { describe, expect, test } from "vitest";
import { clientFor, follow, PROGRAM, useDeployment } from "./helpers.js";

describe.skipIf(!PROGRAM)("on a replica set of three", { timeout: 180_000 }, () => {
  test("no reader steps back to a secondary that lags, and a secondary alone is enough to start", async () => {
    const { members, url, leader } = await useDeployment({ size: 3 });
    const collection = clientFor(url).db().collection("settings");
    const write = (value, w) => collection.replaceOne({}, { key: "A", value }, { upsert: true, writeConcern: { w } });
    await write("1", 3);
    const primary = await leader();
    const [lagging, current] = members.filter((member) => member !== primary);
    const options = { url, collection: "settings", layout: "key-value" };
    const readers = await Promise.all(
      [{ reloadOnChange: false, pollInterval: 20 }, {}].map(async (following) => {
        const client = clientFor(url, { serverSelectionTimeoutMS: 2000 });
        const reader = await follow({ ...options, ...following, url: undefined, client });
        const seen = [reader.config.get("A")];
        reader.config.onChange(() => seen.push(reader.config.get("A")));
        return { ...reader, seen };
      }),
    );
    const allReach = (value) => Promise.all(readers.map(({ config }) => valueBecomes(config, "A", value)));

    await lagging.lag();
    await write("2", 2);
    await allReach("2");
    // Now the only member that answers is the one that has missed the write.
    await Promise.all([primary.kill(), current.kill()]);
    await lagging.until((hello) => !hello.primary);
    expect(await readers[0].config.reloadAsync()).toBe(false);
    await eventually(() => expect(readers[0].config.status().sources[0].state).toBe("failing"));

    // Started afresh, a member does not even know what is committed.
    await lagging.kill();
    await current.restart();
    const late = await follow(options);
    expect(late.config.get("A")).toBe("2");

    await lagging.restart();
    await current.until((hello) => hello.primary);
    await late.config.save({ A: "3" });
    await allReach("3");
    expect(readers.map(({ seen }) => seen.join())).toEqual(["1,2,3", "1,2,3"]);
  });
});
