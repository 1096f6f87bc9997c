import { bind } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { addInMemoryCollection } from "@confstack/memory";
import * as z from "zod";

const config = addInMemoryCollection(new ConfigurationBuilder(), { "Api:PORT": "8080" }).build();
globalThis.result = JSON.stringify(bind(config.getSection("api"), z.object({ port: z.number() })));
