import { execFileSync } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ConfigurationBuilder } from "@confstack/core";
import { PROGRAMS } from "@confstack/secrets/programs";
import { addSopsFile } from "@confstack/sops";
import { disposeAfter, tempDir } from "@confstack/testing";

export const SOPS = join(PROGRAMS ?? "", "sops");

export const open = async (path, options) =>
  disposeAfter(await addSopsFile(new ConfigurationBuilder(), path, options).buildAsync());

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error("Expected a failure")),
    (error) => error,
  );

export function replace(path, text) {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

/** A folder with an age key of its own, and the options that open what `encrypt` makes. */
export function createFolder() {
  const folder = tempDir();
  const keyFile = join(folder, "key.txt");
  const keygen = (...args) => execFileSync(join(PROGRAMS, "age-keygen"), args, { encoding: "utf8", stdio: "pipe" });
  keygen("-o", keyFile);
  const recipient = keygen("-y", keyFile).trim();
  const env = { HOME: folder, XDG_CONFIG_HOME: folder, SOPS_DISABLE_VERSION_CHECK: "1", SOPS_AGE_KEY_FILE: keyFile };
  function encrypt(format, input, ...flags) {
    const args = ["encrypt", "--age", recipient, "--filename-override", "plain", ...flags];
    const types = ["--input-type", format, "--output-type", format];
    return execFileSync(SOPS, [...args, ...types], { input, env, cwd: folder, encoding: "utf8", maxBuffer: Infinity });
  }
  return {
    folder,
    keyFile,
    options: { command: SOPS, env },
    encrypt,
    write(name, format, text, ...flags) {
      replace(join(folder, name), encrypt(format, text, ...flags));
      return join(folder, name);
    },
  };
}
