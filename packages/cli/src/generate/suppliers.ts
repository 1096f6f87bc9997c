import { isIgnored, isTracked } from "../checks/git.js";
import type { Definition } from "../definition.js";
import { inspectFiles } from "../offline.js";
import { isRegularFile, paths } from "../paths.js";
import { listSettings, type Setting } from "../schema/settings.js";

export interface SuppliedSetting extends Setting {
  /** The committed file that sets it in every environment. */
  readonly file: string | undefined;
}

const USUALLY_PRIVATE = /^\.env|(^|[.-])(local|secrets?)[.-]/i;

/** A file that git has yet to be given counts, or the first commit would make the result stale. */
const isCommitted = (file: string) =>
  isRegularFile(file) && (isTracked(file) || !(USUALLY_PRIVATE.test(paths.basename(file)) || isIgnored(file)));

/** Every setting, with the file that supplies it. What only this machine has does not count. */
export async function listWithSuppliers(definition: Definition): Promise<SuppliedSetting[]> {
  // A definition may refuse to add its sources without their variables.
  const found = await inspectFiles(definition, isCommitted).catch(() => undefined);

  function fileOf(key: string): string | undefined {
    if (!found) return undefined;
    const section = found.config.getSection(key);
    const keys = [key, ...section.entries().map(([inner]) => inner)];
    const set = keys.filter((each) => found.config.get(each) !== undefined || section.getNode()?.isList);
    const file = set.map((each) => found.config.explain(each).location?.file).find(Boolean);
    return file && paths.relative(found.basePath, file).replaceAll(paths.sep, "/");
  }
  return listSettings(definition).map((setting) => ({ ...setting, file: fileOf(setting.key) }));
}
