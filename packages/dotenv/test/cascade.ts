import { ConfigurationBuilder } from "@confstack/core";
import { addDotenvFiles } from "@confstack/dotenv";
import { createMemoryFileProvider } from "@confstack/file";

/** A builder over in-memory files, lowest first, with expansion on and no real variables. */
export function cascade(texts, options = {}, others = {}) {
  const files = Object.fromEntries([texts].flat().map((text, index) => [index ? `.env.${index}` : ".env", text]));
  const fileProvider = createMemoryFileProvider({ ...files, ...others });
  const all = { fileProvider, expand: true, env: {}, ...options };
  return addDotenvFiles(new ConfigurationBuilder(), Object.keys(files), all);
}

export const load = (texts, options = {}, others = {}) => cascade(texts, options, others).build();
