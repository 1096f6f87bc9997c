import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";

const CACHE = join(import.meta.dirname, "../../node_modules/.cache");
const UNPACKED_ETCD = join(CACHE, "etcd-server/etcd");

/** @param {string} name */
const findOnPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** @param {string[]} command @param {string} [cwd] */
const run = ([program, ...args], cwd) => execFileSync(program, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });

/** @param {string[]} args */
const aptGetAsRoot = (...args) =>
  run([...(process.getuid?.() === 0 ? [] : ["sudo"]), "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300", ...args]);

/** The path of `etcd`. If there is none, Debian's package is unpacked: installing it would start a system service. */
export function installEtcd() {
  const found = process.env.CONFSTACK_TEST_ETCD_PROGRAM || findOnPath("etcd") || [UNPACKED_ETCD].find(existsSync);
  if (found) return found;
  console.log("Unpacking Debian's etcd-server");
  const folder = mkdtempSync(join(tmpdir(), "confstack-etcd-server-"));
  try {
    aptGetAsRoot("update");
    // Apt's own user cannot write to a private folder.
    run(["apt-get", "-qq", "-o", "APT::Sandbox::User=root", "download", "etcd-server"], folder);
    mkdirSync(dirname(UNPACKED_ETCD), { recursive: true });
    // Moved into place last, so that an interrupted run leaves no half of a program there.
    const unpacked = join(dirname(UNPACKED_ETCD), "package");
    run(["dpkg-deb", "--extract", readdirSync(folder)[0], unpacked], folder);
    renameSync(join(unpacked, "usr/bin/etcd"), UNPACKED_ETCD);
    return UNPACKED_ETCD;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The path of `moto_server`, from the distribution's packages if it is not on the PATH. */
export function installMoto() {
  let cause;
  if (!findOnPath("moto_server")) {
    console.log("Installing python3-moto");
    try {
      aptGetAsRoot("update");
      aptGetAsRoot("install", "-y", "--no-install-recommends", "python3-moto", "python3-flask", "python3-flask-cors");
    } catch (error) {
      cause = error;
    }
  }
  const found = findOnPath("moto_server");
  if (found) return found;
  throw new Error('moto_server is not on the PATH, and apt could not add it. Run: pip install "moto[server]"', {
    cause,
  });
}

/**
 * The folder of some conda-forge packages' programs, which are installed into node_modules/.cache if not there yet.
 * @param {string[]} packages With their versions, as micromamba takes them.
 */
export function installFromCondaForge(...packages) {
  const folder = join(CACHE, "conda-forge", packages.join("+").replaceAll("=", "-"));
  // Written last, so that an interrupted run is made again.
  const finished = join(folder, "finished");
  if (!existsSync(finished)) {
    if (!findOnPath("micromamba")) {
      const manual = "https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html";
      throw new Error(`Installing ${packages.join(", ")} needs micromamba on the PATH. See ${manual}`);
    }
    console.log(`Installing conda-forge's ${packages.join(", ")}`);
    rmSync(folder, { recursive: true, force: true });
    run(["micromamba", "create", "-y", "-q", "-p", folder, "-c", "conda-forge", ...packages]);
    writeFileSync(finished, "");
  }
  return join(folder, "bin");
}

/** The path of `consul`. */
export const installConsul = () =>
  process.env.CONFSTACK_TEST_CONSUL_PROGRAM || join(installFromCondaForge("consul=1.7"), "consul");

/** The path of `mongod`. */
export const installMongoDb = () =>
  process.env.CONFSTACK_TEST_MONGODB_PROGRAM || join(installFromCondaForge("mongodb=8.3"), "mongod");
