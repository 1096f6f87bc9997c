import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { ConfigurationBuilder } from "@confstack/core";
import { startProxy, testProvider, testStore } from "@confstack/provider-tests";
import { addZooKeeper } from "confstack-example-zookeeper";
import zookeeper from "node-zookeeper-client";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";

const server = { host: "127.0.0.1", port: Number(process.env.ZOOKEEPER_PORT) };
if (!server.port) throw new Error("Set ZOOKEEPER_PORT to the port of a ZooKeeper on 127.0.0.1.");

const admin = zookeeper.createClient(`${server.host}:${server.port}`);
admin.connect();
await once(admin, "connected");
afterAll(() => admin.close());

const call = (method, ...args) => promisify(admin[method]).call(admin, ...args);
const eventually = (assertion) => vi.waitFor(assertion, { timeout: 40_000, interval: 10 });
const ask = (word) => text(connect(server).end(word));
const QUICK = { retryDelay: 5, maxRetryDelay: 50, whenEmpty: "allow" };

/** A node of this test's own behind a proxy. It serves as the fixture of both suites. */
async function create(entries) {
  const path = `/test-${randomUUID()}`;
  let nodes = new Map();
  /** Replaces the whole tree in one transaction. */
  async function write(next) {
    const transaction = admin.transaction();
    for (const node of [...nodes.keys()].reverse()) transaction.remove(node);
    nodes = new Map([[path, undefined]]);
    for (const [key, value] of next) {
      let node = path;
      for (const segment of key.split(":")) {
        node += `/${segment}`;
        nodes.set(node, undefined);
      }
      nodes.set(node, Buffer.from(value));
    }
    for (const [node, data] of nodes) transaction.create(node, data);
    await promisify(transaction.commit).call(transaction);
  }
  await write(entries);
  const { port, ...faults } = await startProxy(server);
  const options = { servers: `127.0.0.1:${port}`, path };
  const script = (more) => `
    import { ConfigurationBuilder } from "@confstack/core";
    import { addZooKeeper } from "confstack-example-zookeeper";
    const config = await addZooKeeper(new ConfigurationBuilder(), ${JSON.stringify({ ...options, ...more })}).buildAsync();`;
  return { ...faults, options, write, script };
}

testStore("addZooKeeper", { add: addZooKeeper, create });

testProvider("addZooKeeper", {
  reload: "automatic",
  breakable: true,
  async create(entries) {
    const { options, write } = await create(entries);
    return {
      add: (builder) => addZooKeeper(builder, { ...options, ...QUICK }),
      write,
      break: () => call("setData", `${options.path}/Kept`, Buffer.from([0xff])),
    };
  },
});

/** Never polls, so only a watch can bring a change. */
async function follow(options) {
  const builder = addZooKeeper(new ConfigurationBuilder(), { ...QUICK, pollInterval: 2 ** 30, ...options });
  const config = await builder.buildAsync();
  config.onError(() => {});
  onTestFinished(() => config.dispose());
  return config;
}

test("follows changes again after the server has expired its session", async () => {
  const { options, setFault } = await create([["Name", "first"]]);
  const setName = (name) => call("setData", `${options.path}/Name`, Buffer.from(name));
  const config = await follow({ ...options, sessionTimeout: 1234 });
  const [, session] = await eventually(async () => (await ask("cons")).match(/sid=(\w+)[^)]*to=1234/) ?? expect.fail());
  setFault("hang");
  await eventually(async () => expect(await ask("dump")).not.toContain(session));
  await setName("during");
  setFault();
  await eventually(() => expect(config.get("Name")).toBe("during"));
  await setName("after");
  await eventually(() => expect(config.get("Name")).toBe("after"));
});

test("leaves a connection that has gone silent for a new one", async () => {
  const { options, setFault } = await create([["Name", "first"]]);
  const sessions = async () => (await ask("cons")).match(/sid=\w+(?=[^)]*to=54321)/g) ?? [];
  const config = await follow({ ...options, sessionTimeout: 54_321, timeout: 2000, pollInterval: 20 });
  const [first] = await sessions();
  setFault("hang");
  await eventually(() => expect(config.status().sources[0].state).toBe("failing"));
  setFault();
  await eventually(async () => expect(await sessions()).toEqual([expect.not.stringContaining(first)]));
});

test("never publishes half of a transaction", async () => {
  const pair = (value) => Object.entries({ Left: value, "Far:Down:Right": value });
  const { options, write } = await create(pair("0"));
  const config = await follow(options);
  const seen = [];
  config.onChange(() => seen.push([config.get("Left"), config.get("Far:Down:Right")]));
  for (let round = 1; round <= 200; round++) {
    await write(pair(`${round}`));
    if (round % 4 === 0) await eventually(() => expect(config.get("Left")).toBe(`${round}`));
  }
  expect(seen.filter(([left, right]) => left !== right)).toEqual([]);
});

test("finds a path that is made later", async () => {
  const { options } = await create([]);
  const path = `${options.path}/later`;
  const config = await follow({ ...options, path });
  await call("mkdirp", path);
  await call("create", `${path}/Name`, Buffer.from("made"));
  await eventually(() => expect(config.get("Name")).toBe("made"));
});

test("a node that may not be read is a refusal, and a bad path an invalid argument", async () => {
  const { options } = await create([["Name", "first"]]);
  const { ACL, Id, Permission } = zookeeper;
  await call("setACL", `${options.path}/Name`, [new ACL(Permission.ADMIN, new Id("world", "anyone"))]);
  await expect(follow(options)).rejects.toMatchObject({ code: "STORE_REFUSED" });
  await expect(follow({ ...options, path: "shop/" })).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
});
