import { type ConfigurationSnapshot, quote } from "@confstack/core";
import { findForeignCiphertext } from "@confstack/encryption";
import { type Problem, problemAt } from "../problems.js";

/** A builder hands the app such a value as it is. A definition refuses it by itself. */
export function findCiphertext(config: ConfigurationSnapshot): Problem[] {
  const names = () => config.getChildren().map(({ key }) => key);
  return findForeignCiphertext(config, names).map(({ key, problem }) =>
    problemAt(config.explain(key), "ENCRYPTED_VALUE", `key ${quote(key)} ${problem}`),
  );
}
