import type { Agent } from "node:http";
import type { ConfigurationRoot } from "@confstack/core";
import {
  fixedOptions,
  type Options,
  OptionsBuilder,
  type OptionsMonitor,
  type OptionsValidator,
  runInScope,
} from "@confstack/options";
import { type } from "arktype";
import * as z from "zod";
import { typeOf } from "./same.js";

declare const config: ConfigurationRoot;

const Smtp = z.object({ hosts: z.array(z.string()), timeout: z.string().transform(Number), at: z.date() });
const builder = new OptionsBuilder(Smtp)
  .bind(config)
  .configure((input) => typeOf(input.timeout).is<string | undefined>(true))
  .postConfigure("backup", (output) => output.hosts.push(`${output.timeout++}`))
  .validate((smtp) => smtp.timeout > 0, "must be positive")
  .validate("backup", (smtp) => smtp.hosts.filter((host) => !host));
builder.validate((_smtp, _name, candidate) => candidate.get("Stop"));
builder.validate((() => undefined) as OptionsValidator<z.output<typeof Smtp>>);
const smtp = builder.build();

typeOf(smtp.value).is<{ readonly hosts: readonly string[]; readonly timeout: number; readonly at: Date }>(true);
smtp.monitor.onChange((next, previous) => typeOf(next.timeout + previous.timeout).is<number>(true));
typeOf(runInScope(config, async () => smtp.snapshot().get("backup").timeout)).is<Promise<number>>(true);
typeOf(new OptionsBuilder(type({ port: "number = 1" })).build().value.port).is<number>(true);

class Mail {
  port = 25;
  agent?: Agent;
}
const mail = new OptionsBuilder(Mail).configure((instance) => typeOf(instance).is<Mail>(true)).build();
mail.value.agent satisfies Agent | undefined;

smtp satisfies Options<z.output<typeof Smtp>>;
fixedOptions({ hosts: ["a"], timeout: 1, at: new Date() }) satisfies Options<z.output<typeof Smtp>>;
fixedOptions(new Mail()).monitor satisfies OptionsMonitor<Mail>;

// @ts-expect-error: values are frozen
smtp.value.timeout = 1;
// @ts-expect-error: at every level
smtp.value.hosts.push("a");
// @ts-expect-error: also those of a class
mail.value.port = 1;
// @ts-expect-error: no such property
smtp.monitor.currentValue.host;
// @ts-expect-error: configure works on the input, where this is text
builder.configure((input) => (input.timeout = 5));
// @ts-expect-error: a test needs its message
builder.validate((value) => value.timeout > 0);
// @ts-expect-error: a validator is synchronous
builder.validate(async () => []);
// @ts-expect-error: a key is no section
builder.bind("Smtp");
const tenants = builder.bindEach(config).build();
// @ts-expect-error: a name may have been removed
tenants.monitor.onChange((next) => next.timeout);
// @ts-expect-error: an object is neither a schema nor a class
new OptionsBuilder({ port: 25 });
// @ts-expect-error: a snapshot has no generations to hold
runInScope(config.snapshot(), () => {});
