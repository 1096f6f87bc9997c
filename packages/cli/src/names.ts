/** What is left of a name when case and separators are set aside. Names that agree in it name one setting. */
export const flatName = (name: string) => name.replace(/[-_.:]/g, "").toUpperCase();

const OTHER_TOOLS =
  /^((COMPOSE|DOCKER|NODE|NPM|PNPM|YARN|TURBO|PRISMA|CONFSTACK|UV)_.+|TZ|DEBUG|CI|(FORCE|NO)_COLOR|(HTTPS?|NO|ALL)_PROXY|.+_TELEMETRY_DISABLED)$/i;

/** Whether Node or a common tool reads this variable, so that a .env file may have it for them. */
export const isForOtherTools = (name: string) => OTHER_TOOLS.test(name);
