import { addCommandLine } from "@confstack/command-line";
import { testProvider } from "@confstack/provider-tests";

const FORMS = {
  "--Key=value": (key, value) => [`--${key}=${value}`],
  "--Key value": (key, value) => [`--${key}`, value],
};

for (const [name, write] of Object.entries(FORMS)) {
  testProvider(`addCommandLine with ${name}`, {
    reload: "never",
    create: (entries) => ({
      add: (builder) => addCommandLine(builder, { args: [...entries].flatMap(([key, value]) => write(key, value)) }),
    }),
  });
}
