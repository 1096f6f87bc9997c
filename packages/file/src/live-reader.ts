import { type BuildContext, type ChangeToken, createChangeTokenSource } from "@confstack/core";
import type { WaitOptions } from "./change.js";
import type { FileContents } from "./reading.js";
import { groupOf, type Member } from "./reload-group.js";

/** Reads files for a provider, and fires its token only when their bytes have really changed. */
export interface LiveReader {
  /** The contents that fired the token, during a reload that it caused; otherwise a fresh read. */
  read(): FileContents;
  readonly getReloadToken: () => ChangeToken;
  readonly dispose: () => void | Promise<void>;
}

/** Options of `createLiveReader`. */
export interface LiveReaderOptions extends WaitOptions {
  /** With it, these files are published together with the configuration's other files that change with them. */
  readonly context?: BuildContext;
}

/**
 * Joins a read function to a watcher, for a provider made of one or more files.
 * A file that vanishes or empties is given a moment to come back before it counts as a change.
 */
export function createLiveReader(
  readFiles: () => FileContents,
  watch: (onChange: () => void) => (() => void | Promise<void>) | undefined,
  options: LiveReaderOptions = {},
): LiveReader {
  const { getToken, notify } = createChangeTokenSource();
  const member: Member = {
    options,
    notify,
    take() {
      try {
        return { files: readFiles() };
      } catch (error) {
        return { error };
      }
    },
    published: { files: new Map() },
    change: undefined,
    isPinned: false,
  };
  const group = groupOf(options.context);
  const leave = group.join(member);
  const stop = watch(() => group.check(member));

  return {
    read() {
      if (!member.isPinned) {
        member.published = member.take();
        member.change = undefined;
      }
      // Only a batch says when its loads are over. Without one, a second read is a listener's reload().
      if (!options.context?.batch) member.isPinned = false;
      const { files, error } = member.published;
      if (!files) throw error;
      return files;
    },
    getReloadToken: getToken,
    dispose() {
      leave();
      return stop?.();
    },
  };
}
