/** The bill for an order of one item a line. */
export function bill(settings, order) {
  const { currency, unitPrice } = settings.current.shop;
  const items = order.split("\n").filter(Boolean).length;
  return { total: items * unitPrice, currency };
}
