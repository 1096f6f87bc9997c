import { join } from "node:path";
import type { NextConfig } from "next";

export default {
  output: "standalone",
  // Next.js copies only the files that it sees imported, and these are read at run time.
  outputFileTracingIncludes: { "/*": ["./appsettings*.json"] },
  // The workspace lies inside another project, which Next.js would otherwise take for the root.
  outputFileTracingRoot: join(import.meta.dirname, "../.."),
} satisfies NextConfig;
