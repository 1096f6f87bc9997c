import { expect, test } from "vitest";
import { bill } from "../billing.js";
import definition from "../confstack.config.js";

test("an order is billed by the line", () => {
  const settings = definition.forTest({ shop: { currency: "GBP", unitPrice: 3 } });
  expect(bill(settings, "tea\ncake\n")).toEqual({ total: 6, currency: "GBP" });
});
