import { inspect } from "node:util";
import { defineSettings } from "@confstack/settings";
import { expect, test, vi } from "vitest";
import { z } from "zod";

const definition = defineSettings(z.object({ db: z.object({ password: z.string() }), port: z.number().default(1) }));

function gate() {
  let open: (value?: unknown) => void = () => {};
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

async function start(create = async (_password: string): Promise<unknown> => {}) {
  const settings = definition.forTest({ db: { password: "first-one" } });
  const events: string[] = [];
  const errors: Error[] = [];
  settings.onError((error) => errors.push(error));
  const pool = await settings.resource((all) => all.db, {
    async create({ password }) {
      await create(password);
      events.push(`made ${password}`);
      return { password };
    },
    dispose: ({ password }) => events.push(`ended ${password}`),
  });
  return { settings, pool, events, errors, set: (password: string) => settings.config.set("db:password", password) };
}

test("the old thing is disposed once its uses have ended, and new uses get the new one", async () => {
  const { pool, events, set } = await start();
  const { open, opened } = gate();
  const slow = pool.use((thing) => opened.then(() => thing.password));
  set("second-one");
  await vi.waitFor(() => expect(pool.current.password).toBe("second-one"));
  expect(await pool.use((thing) => thing.password)).toBe("second-one");
  expect(events).not.toContain("ended first-one");
  open();
  expect(await slow).toBe("first-one");
  await vi.waitFor(() => expect(events).toEqual(["made first-one", "made second-one", "ended first-one"]));
});

test("a change to another part makes nothing", async () => {
  const { settings, events } = await start();
  settings.config.set("port", 2);
  await settings.dispose();
  expect(events).toEqual(["made first-one", "ended first-one"]);
});

test("a failed create keeps the old thing, is reported without the secret, and is tried again", async () => {
  let failures = 2;
  const { pool, errors, set } = await start(async (password) => {
    if (password === "second-one" && failures-- > 0) throw new Error(`wrong password ${password}`);
  });
  set("second-one");
  await vi.waitFor(() => expect(errors).not.toEqual([]));
  expect(errors[0]).toMatchObject({ code: "RESOURCE_FAILED" });
  expect(inspect(errors[0])).not.toContain("second-one");
  await vi.waitFor(() => expect(pool.current.password).toBe("second-one"), 10_000);
  expect(errors).toHaveLength(2);
  expect(inspect(pool)).not.toContain("second-one");
});

test("a newer change does not wait for a create that hangs, whose thing is then thrown away", async () => {
  const { open, opened } = gate();
  const { pool, events, set } = await start(async (password) => password === "second-one" && opened);
  set("second-one");
  set("third-one");
  await vi.waitFor(() => expect(pool.current.password).toBe("third-one"));
  open();
  await vi.waitFor(() => expect(events).toContain("ended second-one"));
  expect(pool.current.password).toBe("third-one");
});

test("a change that is taken back keeps the thing", async () => {
  const { settings, events, errors, set } = await start(async (password) => {
    if (password !== "first-one") throw new Error("refused");
  });
  set("second-one");
  await vi.waitFor(() => expect(errors).not.toEqual([]));
  set("first-one");
  await settings.dispose();
  expect(events).toEqual(["made first-one", "ended first-one"]);
});

test("a change during the first create is followed", async () => {
  const settings = definition.forTest({ db: { password: "first-one" } });
  const starting = settings.resource((all) => all.db.password, { create: async (password) => password });
  settings.config.set("db:password", "second-one");
  const resource = await starting;
  await vi.waitFor(() => expect(resource.current).toBe("second-one"));
});

test("a first create that fails rejects", async () => {
  await expect(start(() => Promise.reject(new Error("down")))).rejects.toThrow("down");
});

test("it ends with the settings, after its uses", async () => {
  const { settings, pool, events } = await start();
  const { open, opened } = gate();
  void pool.use(() => opened.then(() => events.push("used")));
  const ending = settings.dispose();
  await expect(pool.use(() => 1)).rejects.toMatchObject({ code: "DISPOSED" });
  open();
  await ending;
  expect(events).toEqual(["made first-one", "used", "ended first-one"]);
});
