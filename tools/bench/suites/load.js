import { largeDocuments } from "../fixtures.js";
import { atLeast, atMost, printResults, time } from "../report.js";
import { bestOf, forPeers, PEERS, PEERS_WITH_GET } from "./peers.js";

export const title = "100,000 keys";
export const fixtures = [largeDocuments];

/** @type {import("./index.js").Run} */
export function run({ sample, node, dotnet }) {
  /** @type {(document: string, caption: string, inDotnet?: import("../sampling.js").Sampler) => import("../sampling.js").Results} */
  function compare(document, caption, inDotnet) {
    const load = (/** @type {string} */ contender) => node("peers", "loadAndReadAll", { contender, document });
    const results = sample(7, {
      confstack: load("confstack"),
      "JSON.parse into a Map": load("floor"),
      ...forPeers(load),
      ".NET": inDotnet,
    });
    console.log(`${caption}\n`);
    printResults(results, { time: "Load and read, ms", load: "Load alone, ms" });
    return results;
  }
  const services = compare("services", "10,000 services with the same ten values, nested and in short lists:");
  const unique = compare("large", "5,000 sections of 20 keys, every key with a name of its own:", dotnet("load"));

  return [
    atMost(
      "Load and read 10,000 services ÷ the fastest peer that has a `get`",
      time(services.confstack) / bestOf(services, PEERS_WITH_GET),
      1,
    ),
    atMost(
      "Load and read 100,000 keys with names of their own ÷ the fastest peer",
      time(unique.confstack) / bestOf(unique, Object.keys(PEERS)),
      1,
    ),
    atLeast(
      "The same: the fastest peer that has a `get` ÷ ours",
      bestOf(unique, PEERS_WITH_GET) / time(unique.confstack),
      1.5,
    ),
  ];
}
