import { defineSettings } from "confstack";
import * as z from "zod";

/** The library's own settings. An app names them in `extends`. */
export const queueSettings = defineSettings(
  z.object({
    queue: z.object({
      url: z.url().meta({ secret: true }),
      prefetch: z.int().default(10),
    }),
  }),
);

/** @param {import("confstack").InferSettings<typeof queueSettings>} settings */
export const describeQueue = ({ queue }) => `${new URL(queue.url).hostname}, ${queue.prefetch} jobs at a time`;
