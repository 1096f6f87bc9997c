import { addKeyPerFile } from "@confstack/key-per-file";
import { testProvider } from "@confstack/provider-tests";
import { tempDir } from "@confstack/testing";
import { swapKubernetesData } from "@confstack/testing/mounts";

testProvider("addKeyPerFile", {
  reload: "automatic",
  breakable: true,
  locates: true,
  secret: true,
  create(entries) {
    const directory = tempDir();
    const write = (next) =>
      swapKubernetesData(
        directory,
        Object.fromEntries([...next].map(([key, value]) => [key.replaceAll(":", "--"), `${value}\n`])),
      );
    write(entries);
    return {
      add: (builder) => addKeyPerFile(builder, directory, { reloadOnChange: true, sectionDelimiter: "--" }),
      write,
      break: () => swapKubernetesData(directory, { Binary: Buffer.from([0xc3, 0x28]) }),
    };
  },
});
