import type { ConfigurationRoot } from "@confstack/core";
import { defineFlags, toOpenFeature } from "@confstack/feature-flags";
import { OpenFeature } from "@openfeature/server-sdk";
import * as z from "zod";

declare const config: ConfigurationRoot;

const definition = defineFlags(
  {
    newCheckout: false,
    banner: { schema: z.object({ text: z.string() }), default: { text: "Hi" } },
    theme: { schema: z.enum(["light", "dark"]), default: "light" },
  },
  {
    filters: {
      Plain: (parameters, context) => parameters.Name === context?.attributes?.name,
      Age: {
        schema: z.object({ least: z.number() }),
        evaluate: ({ least }, context) => least.toFixed() === context?.userId,
      },
    },
  },
);
const flags = definition.bind(config);

flags.isEnabled("newCheckout") satisfies boolean;
flags.isEnabled("banner", { userId: 7, groups: ["staff"] });
flags.variant("banner").value.text satisfies string;
flags.variant("theme").value satisfies "light" | "dark";
flags.all() satisfies { newCheckout: boolean; banner: { enabled: boolean; value: { text: string } } };
flags.run({ userId: undefined }, async () => 1) satisfies Promise<number>;
flags.onChange((names) => names satisfies readonly ("newCheckout" | "banner" | "theme")[]);
definition.forTest({ newCheckout: true, banner: { text: "Test" }, theme: true }) satisfies typeof flags;
OpenFeature.setProvider(toOpenFeature(flags));

// @ts-expect-error: not a flag
flags.isEnabled("newChekout");
// @ts-expect-error: not a member of a context
flags.isEnabled("newCheckout", { userID: "ann" });
// @ts-expect-error: not a member of the value
flags.variant("banner").value.title;
// @ts-expect-error: the flag has no values
definition.forTest({ newCheckout: "on" });
// @ts-expect-error: the default does not fit the schema
defineFlags({ limit: { schema: z.number(), default: "ten" } });
// @ts-expect-error: the default is not one of the choices
defineFlags({ theme: { schema: z.enum(["light", "dark"]), default: "pink" } });
// @ts-expect-error: a filter is synchronous
defineFlags({ beta: false }, { filters: { Slow: async () => true } });
