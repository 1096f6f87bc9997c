import {
  existsSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";

/**
 * Points a symlink elsewhere in one step.
 * @param {string} target
 * @param {string} link
 */
export function relink(target, link) {
  symlinkSync(target, `${link}_tmp`);
  renameSync(`${link}_tmp`, link);
}

/**
 * Updates a folder in the order that the kubelet updates a ConfigMap or Secret volume.
 * @param {string} directory
 * @param {Record<string, string | Uint8Array>} files
 */
export function swapKubernetesData(directory, files) {
  const data = join(directory, "..data");
  const old = existsSync(data) ? readlinkSync(data) : undefined;
  const version = `..${Number(old?.slice(2) ?? 0) + 1}`;
  mkdirSync(join(directory, version));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, version, name), content);
  relink(version, data);
  const visible = readdirSync(directory).filter((name) => !name.startsWith(".."));
  for (const name of Object.keys(files))
    if (!visible.includes(name)) symlinkSync(join("..data", name), join(directory, name));
  for (const name of visible) if (!Object.hasOwn(files, name)) rmSync(join(directory, name));
  if (old) rmSync(join(directory, old), { recursive: true });
}
