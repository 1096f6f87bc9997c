/** What is left of a name when case and separators are set aside. Names that agree in it name one setting. */
export const flatName = (name: string) => name.replace(/[-_.:]/g, "").toUpperCase();
