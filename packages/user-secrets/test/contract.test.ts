import { testProvider } from "@confstack/provider-tests";
import { tempDir, writeFiles } from "@confstack/testing";
import { addUserSecrets } from "@confstack/user-secrets";

testProvider("addUserSecrets", {
  reload: "automatic",
  breakable: true,
  locates: true,
  secret: true,
  create(entries) {
    const HOME = tempDir();
    const save = (text) => writeFiles(HOME, { ".microsoft/usersecrets/shop/secrets.json": text });
    const write = (next) => save(`\ufeff${JSON.stringify(Object.fromEntries(next), null, 2)}`);
    write(entries);
    return {
      add: (builder) => addUserSecrets(builder, { id: "shop", env: { HOME }, reloadOnChange: true }),
      write,
      break: () => save("{"),
    };
  },
});
