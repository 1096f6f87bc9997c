import assert from "node:assert/strict";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import { ConfstackModule, defineOptions, InjectOptions } from "@confstack/nestjs";
import { fixedOptions, type Options, OptionsBuilder } from "@confstack/options";
import { defineSettings } from "@confstack/settings";
import { Injectable } from "@nestjs/common";
import { Test } from "@nestjs/testing";
import * as z from "zod";

const Smtp = z.object({ port: z.int() });
const SMTP = defineOptions("smtp", (config) => new OptionsBuilder(Smtp).bind(config.getSection("Smtp")));

@Injectable()
class Mailer {
  @InjectOptions(SMTP) smtp!: Options<z.output<typeof Smtp>>;
}

const configuration = () => addInMemoryCollection(new ConfigurationBuilder(), { "Smtp:Port": "25" }).build();
const testingModule = () =>
  Test.createTestingModule({
    imports: [ConfstackModule.forRoot({ configuration, options: [SMTP] })],
    providers: [Mailer],
  });

test("options are injected", async () => {
  const app = await testingModule().compile();
  assert.equal(app.get(Mailer).smtp.value.port, 25);
  await app.close();
});

test("a test overrides them with settings", async () => {
  const port: number = defineSettings(Smtp).forTest({ port: 2525 }).current.port;
  const app = await testingModule().overrideProvider(SMTP.options).useValue(fixedOptions({ port })).compile();
  assert.equal(app.get(Mailer).smtp.value.port, 2525);
  await app.close();
});
