import { runInScope } from "@confstack/settings";
import express from "express";
import pino from "pino";
import { bill } from "./billing.js";
import definition from "./confstack.config.js";

const settings = definition.load();

const log = pino({ level: settings.current.logLevel, redact: settings.secretPaths });
settings.onChange(
  (all) => all.logLevel,
  (level) => {
    log.level = level;
  },
);
settings.onChange((next) => log.info(next, "Settings changed"));
settings.onError((error) => log.warn(`Edit rejected: ${error.message}`));

const app = express();
// Each request sees the settings as they were when it began.
app.use((_request, _response, next) => runInScope(settings.config, next));

app.get("/price", (_request, response) => {
  log.debug("Price asked");
  response.json(settings.current.shop);
});

// Takes one item a line, for as long as the client goes on sending.
app.post("/order", async (request, response) => {
  log.info("Order started");
  let order = "";
  for await (const chunk of request) order += chunk;
  response.json(bill(settings, order));
});

// The service still works on its last good settings, so it answers 200 and says that they are old.
app.get("/health", (_request, response) => {
  const { generation, rejected, sources } = settings.config.status();
  const troubled = sources.filter(({ state }) => state !== "ok").map(({ name, state }) => ({ name, state }));
  const status = rejected || troubled.length ? "stale" : "ok";
  response.json({ status, generation, rejected: rejected?.code, troubled });
});

const { host, port } = settings.current;
const server = app.listen(port, host, (error) => {
  if (error) throw error;
  log.info(settings.current, `Listening on http://${host}:${server.address().port}`);
});
