import { addEnvironmentVariables } from "@confstack/env-vars";
import { testProvider } from "@confstack/provider-tests";

testProvider("addEnvironmentVariables", {
  reload: "explicit",
  locates: true,
  // In a variable's name "__" always nests.
  canHold: (key) => !key.includes("__"),
  create(entries) {
    const prefix = "CONFSTACK_CONTRACT_";
    const write = (next) => {
      for (const name of Object.keys(process.env)) if (name.startsWith(prefix)) delete process.env[name];
      for (const [key, value] of next) process.env[prefix + key.replaceAll(":", "__")] = value;
    };
    write(entries);
    return { add: (builder) => addEnvironmentVariables(builder, { prefix }), write, dispose: () => write([]) };
  },
});
