import { defineSettings } from "@confstack/settings";
import * as z from "zod";

const smtp = z.object({ host: z.string(), port: z.int(), useTls: z.boolean().default(true), password: z.string() });

export default defineSettings(z.object({ databaseUrl: z.url(), logLevel: z.enum(["info", "debug"]), smtp }));
