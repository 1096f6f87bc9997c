import { addConsul } from "@confstack/consul";
import { testProvider } from "@confstack/provider-tests";
import { QUICK, useFolder } from "./helpers.js";

const toKeys = (entries) =>
  Object.fromEntries([
    ["shop/", ""],
    ...[...entries].map(([key, value]) => [`shop/${key.replaceAll(":", "/")}`, value]),
  ]);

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
