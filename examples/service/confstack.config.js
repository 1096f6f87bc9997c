import { defineSettings } from "@confstack/settings";
import * as z from "zod";

export default defineSettings(
  z.object({
    host: z.string().default("127.0.0.1").describe("The address to listen on"),
    port: z.int().min(0).max(65535).default(3000).describe("The port to listen on"),
    logLevel: z.enum(["error", "warn", "info", "debug"]).default("info"),
    databaseUrl: z.url().optional(),
    shop: z.object({
      currency: z.enum(["EUR", "GBP", "USD"]),
      unitPrice: z.number().positive().describe("The price of one item"),
    }),
  }),
);
