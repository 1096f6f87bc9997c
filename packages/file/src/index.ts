export { addFile, type FileOptions, fileSource } from "./add-file.js";
export { addText, parseText, type TextOptions } from "./add-text.js";
export { type DecodedText, type DecodeOptions, decodeText } from "./decode.js";
export { diskFileProvider } from "./disk.js";
export type { FileProvider, WatchOptions } from "./file-provider.js";
export type { FileFormat, ParseContext } from "./format.js";
export { createLiveReader, type FileContents, type LiveReader } from "./live-reader.js";
export { createMemoryFileProvider, type MemoryFileProvider } from "./memory-files.js";
