import { ConfigurationBuilder } from "@confstack/core";
import { addEnvironmentVariables } from "@confstack/env-vars";
import { addJsonFile } from "@confstack/json";
import { OptionsBuilder, runInScope } from "@confstack/options";
import express from "express";
import * as z from "zod";

const config = new ConfigurationBuilder()
  .extend({ addJsonFile, addEnvironmentVariables })
  .addJsonFile("appsettings.json", { reloadOnChange: true })
  .addEnvironmentVariables({ prefix: "SERVICE_" })
  .build();

const Server = z.object({ host: z.string().default("127.0.0.1"), port: z.int().min(0).max(65535).default(3000) });
const Shop = z.object({ currency: z.enum(["EUR", "GBP", "USD"]), unitPrice: z.number().positive() });

const server = new OptionsBuilder(Server).bind(config.getSection("Server")).build();
const shop = new OptionsBuilder(Shop).bind(config.getSection("Shop")).build();

shop.monitor.onChange((next) => console.log(`Now selling at ${next.unitPrice} ${next.currency}`));
config.onError((error) => console.log(`Edit rejected: ${error.message}`));

const app = express();
app.use((_request, _response, next) => runInScope(config, next));

app.get("/price", (_request, response) => response.json(shop.snapshot().value));

// Takes one item a line, for as long as the client goes on sending. The whole order is billed at one price.
app.post("/order", async (request, response) => {
  console.log("Order started");
  let order = "";
  for await (const chunk of request) order += chunk;
  const items = order.split("\n").filter(Boolean).length;
  const { currency, unitPrice } = shop.snapshot().value;
  response.json({ total: items * unitPrice, currency });
});

const listener = app.listen(server.value.port, server.value.host, (error) => {
  if (error) throw error;
  console.log(`Listening on http://${server.value.host}:${listener.address().port}`);
});
