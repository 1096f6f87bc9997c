import definition from "./confstack.config";

// Next.js runs this module once for each of its bundles, and again at each hot reload. They share one load.
const shared = globalThis as { appSettings?: ReturnType<typeof definition.load> };

// A hot reload may have changed the schema or the listeners, so in development the newest copy takes over.
let mustTakeOver = process.env.NODE_ENV === "development";

/** Loads at the first call and not on import, so that `next build` needs no settings. */
export function getSettings() {
  if (!shared.appSettings || mustTakeOver) {
    const settings = definition.load();
    settings.onChange((next) => console.log(`The greeting is now ${next.greeting}`));
    settings.onError((error) => console.error(error.message));
    void shared.appSettings?.dispose();
    shared.appSettings = settings;
    mustTakeOver = false;
  }
  return shared.appSettings;
}
