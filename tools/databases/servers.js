// Each function resolves with `{ url, folder, stop, start, dispose }`.
import { MARIADB, PGBOUNCER, postgresPrograms, ZOOKEEPER } from "./install.js";
import { launch } from "./launch.js";

export { installMissing } from "./install.js";

/**
 * @param {string} folder
 * @param {number} port
 * @param {Record<string, string | number>} settings
 */
const postgresCommand = (folder, port, settings) => [
  `${postgresPrograms()}/postgres`,
  ...["-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", folder],
  ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
];

/**
 * @param {string} url
 * @param {number} port
 */
const atPort = (url, port) => Object.assign(new URL(url), { port }).href;

/**
 * Starts an empty PostgreSQL.
 * @param {Record<string, string | number>} settings
 */
export function startPostgres(settings = {}) {
  const initdb = `${postgresPrograms()}/initdb`;
  return launch((folder, port, password) => ({
    url: `postgres://confstack:${password}@127.0.0.1:${port}/postgres`,
    files: { password },
    setup: [[initdb, "-D", "data", "-U", "confstack", "--pwfile=password", "-A", "scram-sha-256", "--no-sync"]],
    command: postgresCommand(folder, port, settings),
    readyText: "ready to accept connections",
    stopSignal: "SIGINT",
  }));
}

/**
 * Starts a streaming replica of a server from `startPostgres`.
 * @param {string} primaryUrl
 */
export function startReplica(primaryUrl) {
  const backup = `${postgresPrograms()}/pg_basebackup`;
  return launch((folder, port) => ({
    url: atPort(primaryUrl, port),
    setup: [[backup, "-d", primaryUrl, "-D", "data", "--write-recovery-conf", "--checkpoint=fast", "--no-sync"]],
    command: postgresCommand(folder, port, {}),
    readyText: "started streaming WAL",
    stopSignal: "SIGINT",
  }));
}

/**
 * Starts PgBouncer in front of a server from `startPostgres`.
 * @param {string} serverUrl
 * @param {"session" | "transaction" | "statement"} mode
 */
export function startPgBouncer(serverUrl, mode = "transaction") {
  const { hostname, port: serverPort, username, password } = new URL(serverUrl);
  return launch((_, port) => ({
    url: atPort(serverUrl, port),
    files: {
      users: `"${username}" "${password}"\n`,
      "pgbouncer.ini": `[databases]
postgres = host=${hostname} port=${serverPort}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = ${mode}
`,
    },
    command: [PGBOUNCER, "pgbouncer.ini"],
    readyText: "process up",
    stopSignal: "SIGTERM",
  }));
}

/** Starts an empty MariaDB. With `tls`, it also speaks TLS, with the self-signed cert.pem in its folder. */
export function startMariaDb({ tls = false } = {}) {
  const makeCertificate = [
    ...["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "1"],
    ...["-subj", "/CN=mariadb.test", "-keyout", "key.pem", "-out", "cert.pem"],
  ];
  return launch((folder, port, password) => {
    const common = ["--no-defaults", `--datadir=${folder}/data`, "--skip-name-resolve", "--innodb-log-file-size=8M"];
    return {
      url: `mysql://confstack:${password}@127.0.0.1:${port}/confstack`,
      files: {
        "init.sql": `create database if not exists confstack;
create user if not exists confstack@'127.0.0.1' identified by '${password}';
grant all on *.* to confstack@'127.0.0.1' with grant option;
`,
      },
      setup: [[MARIADB.setup, ...common, "--skip-test-db"], ...(tls ? [makeCertificate] : [])],
      command: [
        MARIADB.server,
        ...common,
        ...["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${folder}/socket`],
        `--init-file=${folder}/init.sql`,
        ...(tls ? [`--ssl-cert=${folder}/cert.pem`, `--ssl-key=${folder}/key.pem`] : []),
      ],
      readyText: "ready for connections",
      stopSignal: "SIGTERM",
    };
  });
}

/** Starts an empty ZooKeeper, which lets a session be short enough for a test to see it expire. */
export function startZooKeeper() {
  const classPath = `${ZOOKEEPER}:/usr/share/java/slf4j-simple.jar`;
  return launch((_, port) => ({
    url: `zookeeper://127.0.0.1:${port}`,
    files: {
      "zoo.cfg": `dataDir=./data
clientPortAddress=127.0.0.1
clientPort=${port}
admin.enableServer=false
4lw.commands.whitelist=cons,dump
tickTime=100
maxSessionTimeout=60000
maxClientCnxns=0
forceSync=no
`,
    },
    command: ["java", "-cp", classPath, "org.apache.zookeeper.server.ZooKeeperServerMain", "./zoo.cfg"],
    readyText: "ContainerManager",
    stopSignal: "SIGTERM",
  }));
}
