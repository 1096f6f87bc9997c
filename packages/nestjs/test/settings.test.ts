import "reflect-metadata";
import { ConfstackModule, InjectConfiguration, InjectSettings, SETTINGS } from "@confstack/nestjs";
import { defineSettings } from "@confstack/settings";
import { tempDir } from "@confstack/testing";
import { Controller, Get } from "@nestjs/common";
import { Test } from "@nestjs/testing";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";

const define = (env) => defineSettings(z.object({ unitPrice: z.int() }), { basePath: tempDir(), args: [], env });

@Controller()
class ShopController {
  @InjectSettings() settings;
  @InjectConfiguration() config;

  @Get()
  async raise() {
    this.config.set("unitPrice", this.settings.current.unitPrice + 1);
    await Promise.resolve();
    return this.settings.current;
  }
}

const moduleOf = (from) =>
  Test.createTestingModule({ imports: [ConfstackModule.forRoot(from)], controllers: [ShopController] });

test("a definition is loaded, pinned for each request, and disposed with the app", async () => {
  const app = (await moduleOf(define({ UNIT_PRICE: "5" })).compile()).createNestApplication({ logger: false });
  onTestFinished(() => app.close());
  await app.listen(0, "127.0.0.1");
  const ask = async () => (await fetch(await app.getUrl())).json();
  expect([await ask(), await ask()]).toEqual([{ unitPrice: 5 }, { unitPrice: 6 }]);
  const { config } = app.get(SETTINGS);
  await app.close();
  expect(() => config.set("unitPrice", 1)).toThrow("disposed");
});

test("invalid settings stop the start", async () => {
  await expect(moduleOf({ settings: define({}) }).compile()).rejects.toThrow("Set UNIT_PRICE");
});

test("a test can override the settings, or pass its own, which stay its own", async () => {
  const definition = define({});
  const settings = definition.forTest({ unitPrice: 7 });
  for (const builder of [moduleOf(definition).overrideProvider(SETTINGS).useValue(settings), moduleOf({ settings })]) {
    const controller = (await builder.compile()).get(ShopController);
    expect([controller.settings.current.unitPrice, controller.config]).toEqual([7, settings.config]);
  }
  await (await moduleOf({ settings }).compile()).close();
  settings.config.set("unitPrice", 8);
  expect(settings.current.unitPrice).toBe(8);
});
