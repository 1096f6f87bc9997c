import { diskFileProvider, type FileProvider } from "@confstack/file";

const fs = process.getBuiltinModule("node:fs");

function namesIn(directory: string): string[] {
  try {
    return fs.readdirSync(directory).sort();
  } catch {
    // The read that follows reports a folder that cannot be used.
    return [];
  }
}

/** Finds a settings file in any letter case, as Windows and macOS would. The exact spelling comes first. */
export const settingsFiles: FileProvider = {
  ...diskFileProvider,
  resolve(path, basePath) {
    const exact = diskFileProvider.resolve(path, basePath);
    if (fs.existsSync(exact)) return exact;
    const cut = String(path).lastIndexOf("/") + 1;
    const folder = diskFileProvider.resolve(String(path).slice(0, cut) || ".", basePath);
    const wanted = String(path).slice(cut);
    const found = namesIn(folder).find((name) => name.toLowerCase() === wanted.toLowerCase());
    // A file that does not exist yet is watched for under .NET's usual spelling.
    const usual = wanted.replace(/(?<=^appsettings\.)[a-z](?=.*\.json$)/, (letter) => letter.toUpperCase());
    return diskFileProvider.resolve(found ?? usual, folder);
  },
};
