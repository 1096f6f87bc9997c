import { addConsul } from "@confstack/consul";
import { startProxy, testProvider, testStore } from "@confstack/provider-tests";
import { scriptFor } from "@confstack/testing/store-suite";
import { describe } from "vitest";
import { AGENT, QUICK, useFolder } from "./helpers.js";

const toKeys = (entries) =>
  Object.fromEntries([
    ["shop/", ""],
    ...[...entries].map(([key, value]) => [`shop/${key.replaceAll(":", "/")}`, value]),
  ]);

describe.skipIf(!AGENT)("on a real agent", () => {
  for (const following of [{ reloadOnChange: true }, { pollInterval: 10 }]) {
    testProvider(`addConsul with ${Object.keys(following)}`, {
      reload: "automatic",
      breakable: true,
      async create(entries) {
        const { options, write } = await useFolder(toKeys(entries));
        return {
          add: (builder) => addConsul(builder, { ...options, ...QUICK, ...following }),
          write: (next) => write(toKeys(next)),
          break: () => write({ "shop/Smtp": '{"Host": ' }),
        };
      },
    });
  }

  for (const following of [{}, { reloadOnChange: true, wait: 20, minInterval: 20 }]) {
    testStore(`addConsul with ${JSON.stringify(following)}`, {
      add: addConsul,
      saves: true,
      directory: import.meta.dirname,
      async create(entries) {
        const folder = await useFolder(toKeys(entries));
        const { token } = await folder.tokenFor("write");
        const { port, ...faults } = await startProxy({ host: "127.0.0.1", port: Number(new URL(AGENT).port) });
        const options = { ...folder.options, urls: `http://127.0.0.1:${port}`, token, ...following };
        return {
          ...faults,
          options,
          credentials: [token],
          write: (next) => folder.write(toKeys(next)),
          script: (more) => scriptFor("consul", "addConsul", JSON.stringify({ ...options, ...more })),
        };
      },
    });
  }
});
