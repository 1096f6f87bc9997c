// Usage: pnpm tarballs. Writes one tarball a package into tarballs/.
import { packAll } from "./tarballs.js";

console.log(`${(await packAll("tarballs")).length} tarballs are in tarballs/`);
