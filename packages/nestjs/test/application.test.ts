import "reflect-metadata";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import {
  CONFIGURATION,
  ConfstackModule,
  defineOptions,
  InjectConfiguration,
  InjectMonitor,
  InjectOptions,
  InjectSnapshot,
} from "@confstack/nestjs";
import { OptionsBuilder } from "@confstack/options";
import { thrownBy } from "@confstack/testing";
import { Controller, Get, Inject, Module, Post } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";

const Shop = defineOptions("shop", (config) =>
  new OptionsBuilder(z.object({ price: z.int() })).bind(config.getSection("Shop")),
);
const configWith = (price) => addInMemoryCollection(new ConfigurationBuilder(), { Shop: { Price: price } }).build();

// Runs in the middle of each request.
const midway = vi.fn();

class Prices {
  @InjectConfiguration() config;
  @InjectOptions(Shop) options;
  @InjectMonitor(Shop) monitor;
}

@Controller()
class ShopController {
  @Inject(Prices) prices;
  @InjectSnapshot(Shop) snapshot;

  @Get(["", "unprefixed"])
  read() {
    return this.write();
  }

  @Post("deep/path")
  async write() {
    await midway();
    const { config, options, monitor } = this.prices;
    return {
      atStart: options.value.price,
      injected: this.snapshot.value.price,
      inSingleton: options.snapshot().value.price,
      newest: monitor.currentValue.price,
      text: config.get("shop:price"),
    };
  }
}

const logger = { log() {}, error() {}, warn: vi.fn() };

async function create(...imports) {
  @Module({ imports, controllers: [ShopController], providers: [Prices] })
  class AppModule {}
  return NestFactory.create(AppModule, { logger, abortOnError: false, forceCloseConnections: true });
}

const post = { method: "POST", headers: { "content-type": "application/json" }, body: "{}" };

test.each([
  ["", "/", undefined],
  ["", "/deep/path", post],
  ["api", "/api", undefined],
  ["api", "/api/deep/path", post],
  ["api", "/unprefixed", undefined],
])("a request keeps the values it began with (prefix %j, %s)", async (prefix, path, init) => {
  const config = configWith(1);
  const app = await create(ConfstackModule.forRoot({ configuration: config, options: [Shop] }));
  onTestFinished(() => app.close());
  await app.setGlobalPrefix(prefix, { exclude: ["unprefixed"] }).listen(0, "127.0.0.1");
  const request = async () => (await fetch((await app.getUrl()) + path, init)).json();

  midway.mockImplementationOnce(async () => config.set("Shop:Price", 2));
  expect(await request()).toEqual({ atStart: 1, injected: 1, inSingleton: 1, newest: 2, text: "2" });
  expect(await request()).toEqual({ atStart: 1, injected: 2, inSingleton: 2, newest: 2, text: "2" });
  expect(logger.warn).not.toHaveBeenCalled();
});

test("invalid options stop the application from starting", async () => {
  const starting = create(ConfstackModule.forRoot({ configuration: configWith("free"), options: [Shop] }));
  await expect(starting).rejects.toThrow('Shop:Price: expected an integer, got "free"');
});

test("closing disposes the options, and leaves a given configuration open", async () => {
  const config = configWith(1);
  const app = await create(ConfstackModule.forRoot({ configuration: config, options: [Shop] }));
  await app.init();
  expect(thrownBy(() => config.set("Shop:Price", "free")).code).toBe("BINDING_FAILED");
  await app.close();
  config.set("Shop:Price", "free");
  expect(config.get("Shop:Price")).toBe("free");
});

test("features get their own options, and a configuration that the module built is disposed", async () => {
  const Tax = defineOptions("tax", () => new OptionsBuilder(z.object({ rate: z.int().default(20) })));
  const app = await create(
    ConfstackModule.forRoot({ configuration: async () => configWith(3) }),
    ConfstackModule.forFeature([Shop]),
    ConfstackModule.forFeature([Tax]),
  );
  await app.init();
  expect([app.get(Prices).options.value.price, app.get(Tax.monitor).currentValue.rate]).toEqual([3, 20]);
  const config = app.get(CONFIGURATION);
  await app.close();
  expect(thrownBy(() => config.set("a", 1)).code).toBe("DISPOSED");
});
