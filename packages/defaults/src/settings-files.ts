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
    const wanted = String(path).toLowerCase();
    const found = namesIn(diskFileProvider.resolve(".", basePath)).find((name) => name.toLowerCase() === wanted);
    // A file that does not exist yet is watched for under .NET's usual spelling.
    const usual = String(path).replace(/(?<=^appsettings\.)[a-z](?=.*\.json$)/, (letter) => letter.toUpperCase());
    return diskFileProvider.resolve(found ?? usual, basePath);
  },
};
