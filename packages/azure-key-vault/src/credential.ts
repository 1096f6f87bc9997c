import type { SecretClient } from "@azure/keyvault-secrets";

export type Credential = ConstructorParameters<typeof SecretClient>[1];
type Token = Awaited<ReturnType<Credential["getToken"]>>;

const never = () => new Promise<never>(() => {});

/**
 * Makes `getToken` reject at the timeout. Some credentials ignore their signal, and the SDK gives every later request
 * the same pending promise, so one token request that is never answered would stop all reads for good.
 */
export function withTokenTimeout(credential: Credential, timeout: number): Credential {
  // The newest request that was given up, by scope and tenant. A credential that is only slow may yet answer it.
  const overdue = new Map<string, Promise<Token>>();
  return {
    getToken(scopes, options) {
      const id = JSON.stringify([scopes, options?.tenantId, options?.claims]);
      const isFresh = (token: Token) => !!token && token.expiresOnTimestamp > Date.now();
      const late = overdue.get(id)?.then((token) => (isFresh(token) ? token : never()), never);
      overdue.delete(id);
      const asked = credential.getToken(scopes, options);
      return new Promise((resolve, reject) => {
        const giveUp = () => {
          overdue.set(id, asked);
          reject(Object.assign(new Error(`the credential gave no token within ${timeout} ms`), { code: "ETIMEDOUT" }));
        };
        const timer = setTimeout(giveUp, timeout).unref();
        Promise.race([asked, late ?? never()])
          .finally(() => clearTimeout(timer))
          .then(resolve, reject);
      });
    },
  };
}
