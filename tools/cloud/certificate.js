import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Writes a self-signed certificate for 127.0.0.1, and gives the paths of it, of its key, and of both in one file.
 * @param {string} folder
 */
export function writeCertificate(folder) {
  const [cert, key, pem] = ["cert", "key", "pem"].map((name) => join(folder, name));
  const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", key];
  const names = ["-subj", "/CN=confstack test", "-addext", "subjectAltName=IP:127.0.0.1,DNS:store.test"];
  execFileSync("openssl", ["req", "-x509", ...newKey, ...names, "-out", cert], { stdio: "pipe" });
  writeFileSync(pem, Buffer.concat([readFileSync(cert), readFileSync(key)]));
  return { cert, key, pem };
}
