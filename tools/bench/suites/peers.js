/** Each peer's name, with its file in contenders/. */
export const PEERS = {
  nconf: "nconf",
  config: "config",
  convict: "convict",
  c12: "c12",
  "@nestjs/config": "nestjs-config",
};

export const PEERS_WITH_GET = Object.keys(PEERS).filter((label) => label !== "c12");

/** @param {(contender: string) => import("../sampling.js").Sampler} sampler */
export const forPeers = (sampler) =>
  Object.fromEntries(Object.entries(PEERS).map(([label, contender]) => [label, sampler(contender)]));

/** @type {(results: import("../sampling.js").Results, labels: string[], field?: string) => number} */
export const bestOf = (results, labels, field = "time") =>
  Math.min(...labels.map((label) => results[label][field].median));
