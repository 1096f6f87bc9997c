import { queueSettings } from "@shop/queue";
import { defineSettings } from "confstack";
import * as z from "zod";

export default defineSettings(
  z.object({
    siteName: z.string(),
    greeting: z.string().describe("The heading of the home page"),
    databaseUrl: z.url(),
  }),
  { extends: [queueSettings], inheritFrom: "../..", public: ["siteName"] },
);
