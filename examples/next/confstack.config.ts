import { defineSettings } from "confstack";
import * as z from "zod";

export default defineSettings(
  z.object({
    greeting: z.string().describe("The heading of the home page"),
    databaseUrl: z.url(),
  }),
);
