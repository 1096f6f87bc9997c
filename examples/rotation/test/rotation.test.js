import { join } from "node:path";
import { startPostgres } from "@confstack/databases";
import { PROGRAMS } from "@confstack/secrets/programs";
import { startService } from "@confstack/secrets/service";
import { disposeAfter, tempDir } from "@confstack/testing";
import { swapKubernetesData } from "@confstack/testing/mounts";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";

const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 50 });

test.skipIf(!PROGRAMS)("no query fails or hangs, whichever changes first", { timeout: 180_000 }, async () => {
  const postgres = disposeAfter(await startPostgres({ fsync: "off" }));
  const admin = new pg.Client(postgres.url);
  await admin.connect();
  onTestFinished(() => admin.end());
  await admin.query("create role shop login; create sequence orders; grant usage on orders to shop");
  const mount = tempDir();
  const changeDatabase = (password) => admin.query(`alter role shop password '${password}'`);
  const changeFile = (password) => swapKubernetesData(mount, { password });
  const served = async () => Number((await admin.query("select last_value from orders")).rows[0].last_value);
  const connections = async () =>
    (await admin.query("select pid from pg_stat_activity where usename = 'shop'")).rows.map(({ pid }) => pid);

  async function serveMore() {
    const before = await served();
    await eventually(async () => expect(await served()).toBeGreaterThan(before + 200));
  }

  let earlier = [];
  async function expectPool(number) {
    await eventually(() => expect(service.count("pool")).toBe(number));
    await eventually(async () => {
      const open = await connections();
      expect([open.length, open.filter((pid) => earlier.includes(pid))]).toEqual([4, []]);
    });
    earlier = await connections();
    await serveMore();
  }

  await changeDatabase("canary-1");
  changeFile("canary-1");
  const service = startService(join(import.meta.dirname, ".."), {
    ...{ DB_HOST: "127.0.0.1", DB_PORT: new URL(postgres.url).port, DB_DATABASE: "postgres", DB_USER: "shop" },
    DB_PASSWORD_FILE: join(mount, "password"),
  });
  await expectPool(1);

  await changeDatabase("canary-2");
  await serveMore();
  changeFile("canary-2");
  await expectPool(2);

  changeFile("canary-3");
  await eventually(() => expect(service.count("RESOURCE_FAILED")).toBeGreaterThan(0));
  await serveMore();
  await changeDatabase("canary-3");
  await expectPool(3);

  // It ends only once every query has, so one that hangs fails the test here.
  expect(await service.stop()).toBe(0);
  expect(service.lines.filter((line) => !/^(pool|RESOURCE_FAILED)/.test(line))).toEqual([
    `${await served()} queries answered, 0 failed`,
  ]);
  expect(service.lines.join()).not.toContain("canary");
  await eventually(async () => expect(await connections()).toEqual([]));
});
