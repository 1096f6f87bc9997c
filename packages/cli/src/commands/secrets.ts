import type { CommandGroup } from "../command.js";
import { clear } from "./secrets/clear.js";
import { init } from "./secrets/init.js";
import { list } from "./secrets/list.js";
import { path } from "./secrets/path.js";
import { remove } from "./secrets/remove.js";
import { set } from "./secrets/set.js";

export const secrets: CommandGroup = {
  summary: "Manage user secrets, in the store that .NET uses",
  commands: { init, set, list, remove, clear, path },
};
