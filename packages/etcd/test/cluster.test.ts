// Each test starts a cluster of its own, and harms it.
import { valueBecomes } from "@confstack/testing";
import { eventually, failureOf, QUICK, valuesOf } from "@confstack/testing/store-suite";
import { describe, expect, test, vi } from "vitest";
import { follow, open, PROGRAM, startProxy, useCluster } from "./helpers.js";

vi.setConfig({ testTimeout: 120_000 });

/** The members with the leader first, and a way to write that outlasts an election. */
async function useThree(options) {
  const cluster = await useCluster(options);
  const leader = await vi.waitFor(cluster.leader, { timeout: 30_000 });
  const members = [leader, ...cluster.members.filter((member) => member !== leader)];
  const write = (member, value) =>
    vi.waitFor(() => member.admin.write({ "shop/a": value }), { timeout: 60_000, interval: 100 });
  await write(leader, "1");
  return { ...cluster, members, write };
}

const urlsOf = (...members) => members.map(({ url }) => url);

describe.skipIf(!PROGRAM)("a cluster", () => {
  test("whose leader is killed is followed and saved to through the others", async () => {
    const { members, write } = await useThree();
    const { config } = await follow({ urls: urlsOf(...members), prefix: "shop", retries: 200 });
    await members[0].kill();
    await write(members[1], "2");
    await valueBecomes(config, "a", "2");
    await config.save({ b: "1" });
    expect(await members[2].admin.read("shop/")).toEqual({ a: "2", b: "1" });
  });

  test("with a frozen member is read, and followed, through the others, with no error", async () => {
    const { members, write } = await useThree();
    const [leader, frozen] = members;
    const options = { urls: urlsOf(frozen, leader), prefix: "shop", heartbeat: 100, timeout: 6000 };
    const { config, errors } = await follow(options);
    frozen.freeze();
    await write(leader, "2");
    const [late] = await Promise.all([open({ ...options, retries: 0 }), valueBecomes(config, "a", "2")]);
    expect(late.get("a")).toBe("2");
    expect(errors).toEqual([]);
  });

  test("member that is cut off from its leader is left, and never gives its stale data", async () => {
    const { members, write } = await useThree({ partitions: true });
    const [leader, lonely] = members;
    // With no heartbeat to speak of, only the member's own word can end the watch.
    const { config } = await follow({ urls: urlsOf(lonely, leader), prefix: "shop", heartbeat: 3_600_000 });
    await lonely.isolate();
    await write(leader, "2");
    await valueBecomes(config, "a", "2");
    const error = await failureOf(open({ urls: lonely.url, prefix: "shop", retries: 0 }));
    expect(error).toMatchObject({ code: "STORE_UNAVAILABLE", message: expect.stringContaining("no leader") });
  });

  test("without a quorum keeps the data, is reported as failing, and recovers", async () => {
    const { members, write } = await useThree();
    const { config, errors } = await follow({ urls: urlsOf(...members), prefix: "shop" });
    await Promise.all([members[1].kill(), members[2].kill()]);
    await vi.waitFor(() => expect(errors.at(-1)?.message).toContain("no leader"), { timeout: 60_000 });
    expect(config.get("a")).toBe("1");
    expect(config.status().sources).toMatchObject([{ state: "failing" }]);
    await members[1].restart();
    await write(members[1], "2");
    await valueBecomes(config, "a", "2");
    await eventually(() => expect(config.status().sources).toMatchObject([{ state: "ok" }]));
  });

  test("that is rebuilt is followed, though its revisions begin again", async () => {
    const [member] = (await useCluster({ size: 1 })).members;
    for (const value of "12345") await member.admin.write({ "shop/a": value, "shop/old": value });
    const { config } = await follow({ urls: member.url, prefix: "shop", whenEmpty: "fail" });
    await member.kill();
    await member.restart({ empty: true });
    for (const value of ["restored", "edited"]) {
      await member.admin.write({ "shop/a": value });
      await valueBecomes(config, "a", value);
    }
    expect(valuesOf(config)).toEqual({ a: "edited" });
  });

  test("does not go back for one stale answer", async () => {
    const [member] = (await useCluster({ size: 1 })).members;
    await member.admin.write({ "shop/a": "1" });
    const proxy = await startProxy(member.url);
    const answers = [];
    proxy.rewrite = (line) => (answers.push(line) === 3 ? answers[0] : line);
    const config = await open({ ...QUICK, urls: proxy.url, prefix: "shop" });
    await member.admin.write({ "shop/a": "2" });
    await config.reloadAsync();
    await config.reloadAsync();
    expect(config.get("a")).toBe("2");
  });

  test("is read whole with an empty prefix, and from its root with a slash", async () => {
    const [{ url, admin }] = (await useCluster({ size: 1 })).members;
    await admin.write({ "shop/a": "1", é: "2" });
    expect(valuesOf(await open({ urls: url, prefix: "" }))).toEqual({ "shop:a": "1", é: "2" });
    await admin.write({ "/shop/a": "3" });
    expect(valuesOf(await open({ urls: url, prefix: "/" }))).toEqual({ "shop:a": "3" });
    expect(valuesOf(await open({ urls: url, prefix: "/shop" }))).toEqual({ a: "3" });
  });
});
