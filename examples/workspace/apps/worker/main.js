import { describeQueue } from "@shop/queue";
import definition from "./confstack.config.js";

const { current } = definition.load();
console.log(`The worker of ${current.siteName} takes from ${describeQueue(current)}.`);
