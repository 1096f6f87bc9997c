// Follows docs/getting-started.md as a reader would: saves each file that it shows, types each command into one
// shell, and waits for the lines that the page prints under it.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { REPOSITORY } from "../../build/compile.js";
import { emptyProject, environmentWith } from "../shell.js";

const TARBALL = "/path/to/clone/tarballs/confstack.tgz";
const PATIENCE_MS = 180_000;

/** @param {string} directory */
function openShell(directory) {
  // In a process group of its own, so that closing it also ends what it started in the background.
  const shell = spawn("bash", [], { cwd: directory, env: environmentWith({ NO_COLOR: "1" }), detached: true });
  let output = "";
  shell.stdout.setEncoding("utf8").on("data", (text) => {
    output += text;
  });
  shell.stdin.write("exec 2>&1\n");

  /** @param {string} command @param {() => boolean} isDone */
  async function waitFor(command, isDone) {
    for (const deadline = Date.now() + PATIENCE_MS; !isDone(); await sleep(50)) {
      assert.ok(Date.now() < deadline, `"${command}" did not print what the page shows, but:\n${output}`);
    }
  }

  return {
    /** @param {string} command @param {string[]} lines */
    async type(command, lines) {
      output = "";
      shell.stdin.write(`{\n${command}\n} </dev/null\necho "exit status $?"\n`);
      await waitFor(command, () => /exit status \d+\n/.test(output));
      assert.match(output, /exit status 0\n/, `"${command}" failed:\n${output}`);
      await waitFor(command, () => lines.every((line) => output.split("\n").includes(line)));
    },
    close: () => process.kill(-(/** @type {number} */ (shell.pid))),
  };
}

/** @param {import("../workshop.js").Workshop} workshop */
export async function gettingStarted({ scratch, onePackage }) {
  const page = readFileSync(join(REPOSITORY, "docs/getting-started.md"), "utf8").replace(TARBALL, await onePackage());
  const blocks = [...page.matchAll(/^```(\w+)\n([\s\S]*?)^```/gm)];
  assert.ok(blocks.length > 5, "The page has lost its examples.");
  const directory = emptyProject(scratch, "getting-started", "commonjs");
  const shell = openShell(directory);
  try {
    for (const [, language, text] of blocks) {
      if (language === "console") {
        for (const step of text.split(/^\$ /m).slice(1)) {
          const [command, ...lines] = step.trimEnd().split("\n");
          await shell.type(command, lines);
        }
      } else {
        const name = /^(?:\/\/|#) (\S+)\n/.exec(text)?.[1];
        assert.ok(name, `This example does not start with the name of its file:\n${text}`);
        writeFileSync(join(directory, name), text);
      }
    }
  } finally {
    shell.close();
  }
}
