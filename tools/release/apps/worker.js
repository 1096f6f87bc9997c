// A Cloudflare Worker. Its settings come from its bindings, and from text that is bundled with it.
import assert from "node:assert/strict";
import { BindingError } from "@confstack/binder";
import { createKeyring, generateKey } from "@confstack/encryption";
import { runInScope } from "@confstack/options";
import { defineSettings } from "@confstack/settings";
import { addYamlText } from "@confstack/yaml";
import * as z from "zod";

const definition = defineSettings(
  z.object({ port: z.int(), tags: z.array(z.string()), smtp: z.object({ host: z.string(), password: z.string() }) }),
  { reloadOnChange: false, sources: (builder) => addYamlText(builder, "smtp:\n  host: relay") },
);

export default {
  async test(_controller, env) {
    const expected = { port: 80, tags: ["a", "b"], smtp: { host: "relay", password: "plain" } };
    assert.deepEqual(definition.load().current, expected);

    const CONFSTACK_KEYS = generateKey();
    const SMTP_PASSWORD = createKeyring({ keys: CONFSTACK_KEYS }).encrypt("smtp:password", "hidden");
    const settings = await definition.loadAsync({ env: { ...env, CONFSTACK_KEYS, SMTP_PASSWORD } });
    assert.equal(await runInScope(settings.config, async () => settings.current.smtp.password), "hidden");
    assert.doesNotMatch(settings.config.getDebugView(), /hidden/);
    await settings.dispose();

    assert.throws(() => definition.load({ env: { ...env, PORT: "x" } }), BindingError);
    console.log("passed");
  },
};
