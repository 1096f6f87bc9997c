// Kubernetes gives every pod these variables for each service in its namespace, here one called redis:
//   REDIS_SERVICE_HOST=10.0.0.11   REDIS_SERVICE_PORT=6379   REDIS_SERVICE_PORT_<name>=6379
//   REDIS_PORT=tcp://10.0.0.11:6379   REDIS_PORT_6379_TCP=tcp://10.0.0.11:6379   REDIS_PORT_6379_TCP_{PROTO,PORT,ADDR}
// A pod's own variable of the same name replaces the link, and can be told from it only by its value.
const LINK = /^(?:tcp|udp|sctp):\/\/\[?([^\s/\]]{1,255})\]?:(\d+)$/;
const PORT_VARIABLE = /^(.+)_PORT(_\d{1,5}_(?:TCP|UDP|SCTP))?$/;
const IP_ADDRESS = /^(?:\d+\.\d+\.\d+\.\d+|[\da-f]*:[\da-f]*:[\da-f:]*)$/;
const NAMED_PORT = "_SERVICE_PORT_";

/** The names of those variables that are service links. */
export function findServiceLinks(variables: readonly { name: string; value: string }[]): Set<string> {
  const links = new Set<string>();
  const addresses = variables.filter(({ name, value }) => name.includes("_PORT") && LINK.test(value));
  if (!addresses.length) return links;

  const values = new Map(variables.map(({ name, value }) => [name, value]));
  const services = new Set<string>();
  for (const { name, value } of addresses) {
    const [, service, portSuffix] = PORT_VARIABLE.exec(name) ?? [];
    const givenHost = values.get(`${service}_SERVICE_HOST`);
    // A lone DOCKER_PORT=tcp://… is somebody's setting.
    if (!service || (!portSuffix && givenHost === undefined && !values.has(`${name}_${suffixOf(value)}`))) continue;
    const [, host, port] = LINK.exec(value) ?? [];
    services.add(service);
    links.add(name);
    if (portSuffix) for (const part of ["PROTO", "PORT", "ADDR"]) links.add(`${name}_${part}`);
    if (givenHost === host || IP_ADDRESS.test(givenHost ?? "")) links.add(`${service}_SERVICE_HOST`);
    if (values.get(`${service}_SERVICE_PORT`) === port) links.add(`${service}_SERVICE_PORT`);
  }
  for (const { name, value } of variables) {
    const end = name.lastIndexOf(NAMED_PORT);
    if (end > 0 && services.has(name.slice(0, end)) && /^\d+$/.test(value)) links.add(name);
  }
  return links;
}

/** `6379_TCP` for `tcp://10.0.0.11:6379`. */
const suffixOf = (link: string) =>
  `${link.slice(link.lastIndexOf(":") + 1)}_${link.slice(0, link.indexOf(":")).toUpperCase()}`;
