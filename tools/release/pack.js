// Usage: pnpm tarballs. Writes a tarball for each package into tarballs/, and confstack.tgz with all of them as one.
import { packAll, packOnePackage } from "./tarballs.js";

await packOnePackage("tarballs");
const { length } = await packAll("tarballs");
console.log(
  `tarballs/confstack.tgz has the library and the command. The ${length} packages are beside it, one by one.`,
);
