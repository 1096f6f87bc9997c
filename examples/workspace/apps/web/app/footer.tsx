"use client";

import type { getSettings } from "../settings";

export function Footer({ settings }: { settings: ReturnType<typeof getSettings>["public"] }) {
  return <footer>{settings.siteName}</footer>;
}
