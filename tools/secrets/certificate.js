import { execFileSync } from "node:child_process";
import { join } from "node:path";

/**
 * Makes a private CA and a certificate from it for 127.0.0.1, and returns their paths.
 * @param {string} folder
 */
export function makeCertificate(folder) {
  const [ca, caKey, cert, key] = ["ca.pem", "ca.key", "cert.pem", "cert.key"].map((name) => join(folder, name));
  const request = ["req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-days", "1"];
  /** @param {string[]} args */
  const make = (...args) => execFileSync("openssl", [...request, ...args], { stdio: "pipe" });
  make("-subj", "/CN=Test CA", "-keyout", caKey, "-out", ca);
  make(
    ...["-subj", "/CN=server", "-keyout", key, "-out", cert, "-CA", ca, "-CAkey", caKey],
    ...["-addext", "subjectAltName=IP:127.0.0.1", "-addext", "basicConstraints=CA:FALSE"],
  );
  return { ca, cert, key };
}
