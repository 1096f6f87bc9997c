import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";

const POSTGRES_HOME = "/usr/lib/postgresql";
export const MARIADB = { server: "/usr/sbin/mariadbd", setup: "/usr/bin/mariadb-install-db" };
export const PGBOUNCER = "/usr/sbin/pgbouncer";
export const ZOOKEEPER = "/usr/share/java/zookeeper.jar";
export const isRoot = process.getuid?.() === 0;

/** The folder of the newest PostgreSQL server's programs, if there is one. */
export function postgresPrograms() {
  return (existsSync(POSTGRES_HOME) ? readdirSync(POSTGRES_HOME) : [])
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => `${POSTGRES_HOME}/${version}/bin`)
    .find((folder) => existsSync(`${folder}/initdb`));
}

/** @param {string[]} args */
function aptGet(...args) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300", ...args];
  const [program, ...rest] = isRoot ? command : ["sudo", ...command];
  execFileSync(program, rest, { stdio: ["ignore", "ignore", "inherit"] });
}

/**
 * Installs Debian's packages for the named servers, unless their programs are there.
 * @param {("postgres" | "pgbouncer" | "mariadb" | "zookeeper")[]} servers
 */
export function installMissing(...servers) {
  const packages = [];
  if (servers.includes("postgres") && !postgresPrograms()) packages.push("postgresql");
  if (servers.includes("pgbouncer") && !existsSync(PGBOUNCER)) packages.push("pgbouncer");
  // The core packages hold the programs without a system service.
  if (servers.includes("mariadb") && !Object.values(MARIADB).every(existsSync)) {
    packages.push("mariadb-server-core", "mariadb-client-core");
  }
  if (servers.includes("zookeeper") && ![ZOOKEEPER, "/usr/bin/java"].every(existsSync)) {
    packages.push("libzookeeper-java", "default-jre-headless");
  }
  if (!packages.length) return;
  console.log(`Installing ${packages.join(", ")}`);
  aptGet("update");
  aptGet("install", "-y", "--no-install-recommends", ...packages);
}
