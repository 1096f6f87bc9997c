import type { ConfigurationSnapshot, ConfigurationValidator } from "../configuration.js";
import { type ConfigurationError, throwAll, wrapError } from "../errors.js";
import { warn } from "../listeners.js";

/** Why a validator rejects a candidate, or `undefined` if it does not. */
function objectionOf(validator: ConfigurationValidator, candidate: ConfigurationSnapshot): string | undefined {
  const verdict: unknown = validator(candidate);
  if (verdict instanceof Promise) {
    verdict.catch(warn);
    throw new TypeError("a validator must be synchronous.");
  }
  if (verdict === false) return "a validator returned false.";
  if (Array.isArray(verdict)) return verdict.join("; ");
  return typeof verdict === "string" ? verdict : undefined;
}

const rejection = (cause: unknown) => wrapError(cause, "VALIDATION_FAILED", "The configuration was rejected");

/** Runs every validator, and throws one error for all that reject the candidate. */
export function validate(validators: readonly ConfigurationValidator[], candidate: ConfigurationSnapshot): void {
  const errors: ConfigurationError[] = [];
  for (const validator of validators) {
    try {
      const objection = objectionOf(validator, candidate);
      if (objection) errors.push(rejection(objection));
    } catch (error) {
      errors.push(rejection(error));
    }
  }
  throwAll(errors);
}
