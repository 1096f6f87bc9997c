import { scenarios as drivers } from "./drivers.js";
import { scenarios } from "./scenarios.js";

for (const [name, scenario] of Object.entries({ ...drivers, ...scenarios })) test(name, scenario, 60_000);
