import { connection } from "next/server";
import { getSettings } from "../settings";
import { Footer } from "./footer";

export default async function Home() {
  // Without this, Next.js would render the page once, during the build.
  await connection();
  const settings = getSettings();
  const { greeting, databaseUrl } = settings.current;
  return (
    <main>
      <h1>{greeting}</h1>
      <p>{`The database is on ${new URL(databaseUrl).hostname}.`}</p>
      <Footer settings={settings.public} />
    </main>
  );
}
