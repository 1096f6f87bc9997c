// An ES import of node:fs evaluates all its lazy getters, and so loads streams and promises at every start.
export const fs = process.getBuiltinModule("node:fs");
export const buffer = process.getBuiltinModule("node:buffer");
export const paths = process.getBuiltinModule("node:path");
