import { ConfigurationBuilder, type ConfigurationSection } from "@confstack/core";

/** Reads the JSON text of a section or a list as a file's would be read. Any other text gives `undefined`. */
export async function jsonTextReader(): Promise<(text: string) => ConfigurationSection | undefined> {
  const { addJsonText } = await import("@confstack/json");
  return (text) => {
    if (!/^\s*[[{]/.test(text)) return undefined;
    try {
      return addJsonText(new ConfigurationBuilder(), `{"text": ${text}}`).build().getSection("text");
    } catch {
      return undefined;
    }
  };
}
