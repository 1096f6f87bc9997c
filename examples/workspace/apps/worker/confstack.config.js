import { queueSettings } from "@shop/queue";
import { defineSettings } from "confstack";
import * as z from "zod";

export default defineSettings(z.object({ siteName: z.string() }), {
  extends: [queueSettings],
  basePath: import.meta.dirname,
  inheritFrom: "../..",
});
