/** Next.js calls this as the server starts, so bad settings show then and not at the first request. */
export async function register() {
  if (process.env.NEXT_RUNTIME === "nodejs") (await import("./settings")).getSettings();
}
