import "reflect-metadata";
import { readFileSync } from "node:fs";
import { Module } from "@nestjs/common";
import { ConfigModule, ConfigService } from "@nestjs/config";
import { NestFactory } from "@nestjs/core";

export const separator = ".";

/** @type {import("../contender.js").Load} */
export async function load(files) {
  // The library has no file layers of its own: its manual has the app read files in a factory.
  const readFiles = () => {
    /** @type {Record<string, object>} */
    const merged = {};
    for (const file of files) {
      for (const [section, settings] of Object.entries(JSON.parse(readFileSync(file, "utf8")))) {
        merged[section] = merged[section] ? Object.assign(merged[section], settings) : settings;
      }
    }
    return merged;
  };
  class AppModule {}
  Module({ imports: [ConfigModule.forRoot({ load: [readFiles], cache: true, ignoreEnvFile: true })] })(AppModule);
  return (await NestFactory.createApplicationContext(AppModule, { logger: false })).get(ConfigService);
}
