import { foldKey } from "@confstack/core";
import { forEachChild, type Group } from "./children.js";
import { inKeyOrder } from "./key-order.js";
import type { Saying } from "./saying.js";

/** A tuple's positions have meanings, so a gap among them stays a gap. */
function inPosition(items: readonly Group[], count: number): Group[] {
  const slots: (Group | undefined)[] = [];
  const others: Group[] = [];
  for (const item of items) {
    const index = Number(item.name);
    if (`${index}` === item.name && Number.isInteger(index) && index >= 0 && index < count) slots[index] = item;
    else others.push(item);
  }
  if (others.length) slots.length = count;
  return [...Array.from(slots, (item, index) => item ?? { name: `${index}`, said: [] }), ...others];
}

/**
 * Calls `visit` for each item of a list, in order and with the gaps closed, and returns how many there are.
 * `positions` is a tuple's length, and `defaults` that of the default that lies underneath.
 */
export function itemsOf(parents: readonly Saying[], positions: number, defaults: number, visit: (item: Group) => void) {
  let count = 0;
  const counted = (item: Group) => {
    count++;
    visit(item);
  };
  if (!positions && !defaults) {
    forEachChild(parents, {}, counted);
    return count;
  }
  const items = new Map<string, Group>();
  for (let index = 0; index < defaults; index++) items.set(`${index}`, { name: `${index}`, said: [] });
  forEachChild(parents, {}, (item) => items.set(foldKey(item.name), item));
  inPosition(inKeyOrder(items), positions).forEach(counted);
  return count;
}
