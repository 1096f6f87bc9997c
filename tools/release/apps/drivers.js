// The stores whose drivers are loaded late. The server hangs up, so an outage proves that the driver was loaded.
import assert from "node:assert/strict";
import { createServer } from "node:net";
import { addAzureAppConfiguration } from "@confstack/azure-app-configuration";
import { ConfigurationBuilder } from "@confstack/core";
import { addMongoDb } from "@confstack/mongodb";
import { addDatabase } from "@confstack/sql";

const reaches = (add, optionsFor) => async () => {
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const options = { ...optionsFor(`127.0.0.1:${server.address().port}`), retries: 0, timeout: 20_000 };
  try {
    await assert.rejects(add(new ConfigurationBuilder(), options).buildAsync(), { code: "STORE_UNAVAILABLE" });
    assert.ok(connections > 0);
  } finally {
    server.close();
  }
};

export const scenarios = {
  PostgreSQL: reaches(addDatabase, (host) => ({ url: `postgres://app@${host}/app` })),
  MySQL: reaches(addDatabase, (host) => ({ url: `mysql://app@${host}/app` })),
  MongoDB: reaches(addMongoDb, (host) => ({
    url: `mongodb://${host}/app?serverSelectionTimeoutMS=1000`,
    collection: "settings",
  })),
  "Azure App Configuration": reaches(addAzureAppConfiguration, (host) => ({
    connectionString: `Endpoint=https://${host};Id=id;Secret=c2VjcmV0`,
  })),
};
