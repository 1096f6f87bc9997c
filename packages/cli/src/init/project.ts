import { foldersUp, fs, nearest, paths } from "../paths.js";
import { type Language, moduleFor } from "./definition-code.js";
import type { Layer } from "./find-files.js";

const LOCKFILES = {
  "pnpm-lock.yaml": "pnpm add",
  "yarn.lock": "yarn add",
  "bun.lock": "bun add",
  "package-lock.json": "npm install",
};

interface Manifest {
  readonly type?: string;
  readonly version?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

/** A manifest that is missing or broken says nothing. */
function readManifest(file: string | undefined): Manifest | undefined {
  try {
    return file === undefined ? undefined : JSON.parse(fs.readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  } catch {
    return undefined;
  }
}

/** What the project around a folder is written in, and what it has installed. */
export function projectAt(folder: string, layers: readonly Layer[]) {
  const manifestFile = nearest("package.json", folder);
  const manifest = readManifest(manifestFile);
  const declares = (name: string) => name in { ...manifest?.dependencies, ...manifest?.devDependencies };
  const installed = (name: string) => readManifest(nearest(paths.join("node_modules", name, "package.json"), folder));

  const homes = [folder, paths.dirname(manifestFile ?? paths.join(folder, "package.json"))];
  const isTypeScript = declares("typescript") || homes.some((home) => fs.existsSync(paths.join(home, "tsconfig.json")));
  const language: Language = isTypeScript ? "ts" : manifest && manifest.type !== "module" ? "cjs" : "mjs";

  const names = ["confstack", "@confstack/settings"];
  const packageName = names.find(declares) ?? names.find(installed) ?? "confstack";
  // Earlier versions of zod cannot describe a schema's input.
  const [major = 0, minor = 0] = installed("zod")?.version?.split(".").map(Number) ?? [];
  const hasZod = major > 4 || (major === 4 && minor >= 2);
  const install = foldersUp(folder)
    .flatMap((each) => Object.entries(LOCKFILES).filter(([file]) => fs.existsSync(paths.join(each, file))))
    .at(0)?.[1];
  const formats = packageName === "confstack" ? [] : layers.map((layer) => moduleFor(layer, packageName));
  const absent = [...new Set([packageName, ...formats])].filter((name) => !installed(name));
  return {
    language,
    packageName,
    missing: [...absent, ...(hasZod ? [] : [major ? "zod@4" : "zod"])],
    install: install ?? "npm install",
  };
}
