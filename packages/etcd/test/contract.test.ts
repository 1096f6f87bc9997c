import { addEtcd } from "@confstack/etcd";
import { testProvider } from "@confstack/provider-tests";
import { QUICK, scriptFor, testLastGood, testOutages } from "@confstack/testing/store-suite";
import { describe } from "vitest";
import { open, startProxy, URLS, useFolder } from "./helpers.js";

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

  describe.each([{}, { reloadOnChange: true, heartbeat: 20 }])("with %j", (following) => {
    const suite = {
      directory: import.meta.dirname,
      open,
      async start() {
        const { prefix, write } = await useFolder({ Name: "first" });
        const proxy = await startProxy(URLS[0]);
        const options = { urls: proxy.url, prefix, ...following };
        return {
          options,
          address: "urls",
          script: (more) => scriptFor("etcd", "addEtcd", JSON.stringify({ ...options, ...more })),
          setName: (Name) => write({ Name }),
          setFault(fault) {
            proxy.before = () => fault;
            if (fault === "reset") proxy.cut();
          },
          reads: () => proxy.answers,
          isHanging: () => proxy.hanging > 0,
        };
      },
    };
    testOutages(suite);
    testLastGood(suite);
  });
});
