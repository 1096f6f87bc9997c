import { ConfigurationBuilder } from "@confstack/core";
import required from "./required.cjs";

console.log(required.ConfigurationBuilder === ConfigurationBuilder ? "one" : "two");
