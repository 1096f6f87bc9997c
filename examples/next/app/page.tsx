import { connection } from "next/server";
import { getSettings } from "../settings";

export default async function Home() {
  // Without this, Next.js would render the page once, during the build.
  await connection();
  const { greeting, databaseUrl } = getSettings().current;
  return (
    <main>
      <h1>{greeting}</h1>
      <p>{`The database is on ${new URL(databaseUrl).hostname}.`}</p>
    </main>
  );
}
