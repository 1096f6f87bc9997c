import { copyFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { tempDir } from "@confstack/testing";
import { eventually, scriptFor, startScript, testLastGood, testOutages } from "@confstack/testing/store-suite";
import { expect, test } from "vitest";
import { build } from "./helpers.js";
import { startMongoDb } from "./server.js";

const directory = import.meta.dirname;
const scriptWith = (options) => scriptFor("mongodb", "addMongoDb", options);
const WAIT = "for await (const _ of process.stdin);";

const subject = {
  directory,
  open: build,
  async start() {
    const server = await startMongoDb([{ Name: "first" }]);
    const options = { ...server.options, clientOptions: { minHeartbeatFrequencyMS: 20 } };
    let hanging = false;
    return {
      options,
      address: "url",
      script: (more) => scriptWith(JSON.stringify({ ...options, ...more })),
      setFault(fault) {
        server.fault = (command) => {
          if (command !== "find") return undefined;
          hanging = fault === "hang";
          return fault;
        };
      },
      setName: (Name) => server.write([{ Name }]),
      reads: () => server.count("find"),
      isHanging: () => hanging,
    };
  },
};
testOutages(subject);
testLastGood(subject);

test.each(["open", "reconnecting"])("a change stream that is %s does not hold the process", async (state) => {
  const server = await startMongoDb([{ Name: "first" }]);
  const options = JSON.stringify({ ...server.options, reloadOnChange: true, timeout: 600_000 });
  const child = startScript(directory, `${scriptWith(options)} config.onError(() => {}); ${WAIT}`);
  await eventually(() => expect(server.count("find")).toBe(1));
  server.write([{ Name: "second" }]);
  await eventually(() => expect(server.count("find")).toBe(2));
  if (state === "reconnecting") server.stop();
  child.stdin.end();
  expect(await child.result).toEqual({ status: 0, stdout: "", stderr: "" });
});

test.each(["", "await config.dispose();"])("the process exits once the user closes their client: %j", async (first) => {
  const server = await startMongoDb([{ Name: "first" }]);
  const code = `
    import { MongoClient } from "mongodb";
    const client = new MongoClient("${server.url}");
    ${scriptWith('{ client, collection: "settings", reloadOnChange: true, timeout: 600_000 }')}
    config.onError(() => {});
    ${first}
    await client.close();
    console.log(config.get("Name"));`;
  expect(await startScript(directory, code).result).toEqual({ status: 0, stdout: "first\n", stderr: "" });
});

test("moved away from its worker file, as by a bundler, it says what to do", async () => {
  const server = await startMongoDb();
  const folder = tempDir();
  copyFileSync(join(directory, "../dist/index.js"), join(folder, "bundle.mjs"));
  symlinkSync(join(directory, "../node_modules"), join(folder, "node_modules"), "junction");
  const code = scriptWith(JSON.stringify(server.options)).replace("@confstack/mongodb", "./bundle.mjs");
  expect((await startScript(folder, code).result).stderr).toMatch(/does not work in a bundle. Pass client/);
});

test("a timeout in the connection string is not overridden", async () => {
  const server = await startMongoDb();
  server.fault = () => "reset";
  const options = {
    ...server.options,
    url: `${server.url}?serverSelectionTimeoutMS=100`,
    timeout: 600_000,
    retries: 0,
  };
  await expect(build(options)).rejects.toMatchObject({ cause: { name: "MongoServerSelectionError" } });
});
