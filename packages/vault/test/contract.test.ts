import { startProxy, testProvider, testStore } from "@confstack/provider-tests";
import { PROGRAMS } from "@confstack/secrets/programs";
import { addVault } from "@confstack/vault";
import { describe } from "vitest";
import { QUICK, unique, useVault } from "./helpers.js";

describe.skipIf(!PROGRAMS)("on a real Vault", () => {
  const vault = useVault();

  async function create(entries, authFor) {
    const name = unique();
    const write = (next) => vault.write(`secret/data/${name}`, { data: Object.fromEntries(next) });
    await write(entries);
    const { auth, credential } = await authFor([`secret/data/${name}`]);
    const { port, ...faults } = await startProxy({ host: "127.0.0.1", port: vault.port });
    const options = { url: `http://127.0.0.1:${port}`, auth, secrets: [`secret/${name}`] };
    const script = (more) => `
      import { ConfigurationBuilder } from "@confstack/core";
      import { addVault } from "@confstack/vault";
      const config = await addVault(new ConfigurationBuilder(), ${JSON.stringify({ ...options, ...more })}).buildAsync();`;
    const remove = () => vault.call("DELETE", `secret/data/${name}`);
    return { ...faults, options, write, script, credentials: [credential], break: remove };
  }

  const AUTHS = {
    async token(reads) {
      const token = await vault.token(reads);
      return { auth: { token }, credential: token };
    },
    async appRole(reads) {
      const appRole = await vault.appRole(reads);
      return { auth: { appRole }, credential: appRole.secretId };
    },
  };

  for (const [name, authFor] of Object.entries(AUTHS)) {
    const directory = import.meta.dirname;
    testStore(`addVault with ${name}`, { add: addVault, directory, create: (entries) => create(entries, authFor) });
  }

  testProvider("addVault", {
    reload: "automatic",
    breakable: true,
    secret: true,
    async create(entries) {
      const fixture = await create(entries, AUTHS.appRole);
      return { ...fixture, add: (builder) => addVault(builder, { ...fixture.options, ...QUICK, pollInterval: 50 }) };
    },
  });
});
