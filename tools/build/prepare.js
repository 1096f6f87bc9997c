// npm runs this in a bare clone for `npm install git+…`.
import { join } from "node:path";
import { REPOSITORY } from "./compile.js";
import { buildOnePackage } from "./one-package.js";

// pnpm runs `prepare` at every install of the workspace, which has no use for it.
if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) await buildOnePackage(join(REPOSITORY, "dist"));
