// Variables that other programs read, and that a setting's name may happen to spell.

const OTHER_TOOLS =
  /^((COMPOSE|DOCKER|NODE|NPM|PNPM|YARN|TURBO|PRISMA|CONFSTACK|UV)_.+|TZ|DEBUG|CI|(FORCE|NO)_COLOR|(HTTPS?|NO|ALL)_PROXY|.+_TELEMETRY_DISABLED)$/i;

/** Whether Node or a common tool reads this variable, so that a machine or a .env file may have it for them. */
export const isForOtherTools = (name: string): boolean => OTHER_TOOLS.test(name);

const OTHER_FILES =
  /^((NIX_)?SSL_CERT|ENV|DOTENV|COMPOSE|PIP_CONFIG|UV_(ENV|CONFIG)|GIT_INDEX|COVERAGE|AWS_(CONFIG|SHARED_CREDENTIALS|WEB_IDENTITY_TOKEN|CONTAINER_AUTHORIZATION_TOKEN)|AZURE_FEDERATED_TOKEN|SOPS_AGE_KEY|CONFSTACK_KEY|GRPC_DEFAULT_SSL_ROOTS)$/i;

/** Whether `NAME_FILE` is another program's variable, as OpenSSL's `SSL_CERT_FILE` is, and no secret file for `NAME`. */
export const hasForeignFile = (name: string): boolean => OTHER_FILES.test(name);
