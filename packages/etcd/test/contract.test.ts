import { addEtcd } from "@confstack/etcd";
import { startProxy, testProvider, testStore } from "@confstack/provider-tests";
import { QUICK, scriptFor } from "@confstack/testing/store-suite";
import { describe } from "vitest";
import { URLS, useFolder } from "./helpers.js";

const toKeys = (entries) => Object.fromEntries([...entries].map(([key, value]) => [key.replaceAll(":", "/"), value]));

describe.skipIf(!URLS)("on a real cluster", () => {
  for (const following of [{ reloadOnChange: true }, { pollInterval: 10 }]) {
    testProvider(`addEtcd with ${Object.keys(following)}`, {
      reload: "automatic",
      breakable: true,
      async create(entries) {
        const { options, replace } = await useFolder(toKeys(entries));
        return {
          add: (builder) => addEtcd(builder, { ...options, ...QUICK, ...following, whenEmpty: "allow" }),
          write: (next) => replace(toKeys(next)),
          break: () => replace({ Smtp: '{"Host": ' }),
        };
      },
    });
  }

  for (const following of [{}, { reloadOnChange: true, heartbeat: 20 }]) {
    testStore(`addEtcd with ${JSON.stringify(following)}`, {
      add: addEtcd,
      saves: true,
      directory: import.meta.dirname,
      async create(entries) {
        const { prefix, replace } = await useFolder(toKeys(entries));
        const { port, ...faults } = await startProxy({ host: "127.0.0.1", port: Number(new URL(URLS[0]).port) });
        const options = { urls: `http://127.0.0.1:${port}`, prefix, ...following };
        return {
          ...faults,
          options,
          write: (next) => replace(toKeys(next)),
          script: (more) => scriptFor("etcd", "addEtcd", JSON.stringify({ ...options, ...more })),
        };
      },
    });
  }
});
