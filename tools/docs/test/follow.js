// Follows a part of the manual as a reader would. A `console` block is typed into one shell, and must print exactly
// what it shows. Any other block is saved under the name in its first line, which is a comment.
import { spawn } from "node:child_process";
import { writeFiles } from "@confstack/testing";
import { expect, onTestFinished } from "vitest";

const STATUS = /\0(\d+)\0/;

function openShell(directory, env) {
  // In a process group of its own, so that closing it also ends what it started in the background.
  const shell = spawn("bash", ["--norc"], { cwd: directory, env, detached: true });
  onTestFinished(() => process.kill(-shell.pid));
  let output = "";
  shell.stdout.setEncoding("utf8").on("data", (text) => {
    output += text;
  });
  // The real npx is slow to start, and would turn to the registry for a command that it cannot find.
  shell.stdin.write('exec 2>&1\nnpx() { "$@"; }\n');

  return async function type(command, shown) {
    output = "";
    shell.stdin.write(`{\n${command}\n} </dev/null\nprintf '\\0%d\\0' $?\n`);
    await expect.poll(() => output, { message: command }).toMatch(STATUS);
    if (!shown) expect(STATUS.exec(output)[1], `${command}\n${output}`).toBe("0");
    // What runs in the background prints after the command has ended.
    const printed = () => output.replace(STATUS, "").replaceAll(directory, "/srv/shop").trimEnd();
    await expect.poll(printed, { message: command }).toBe(shown);
  };
}

export async function follow(text, directory, env) {
  const type = openShell(directory, env);
  for (const [, language, content] of text.matchAll(/^```(\w+)\n([\s\S]*?)^```/gm)) {
    if (language === "console") {
      for (const step of content.split(/^\$ /m).slice(1)) {
        const [command, ...lines] = step.trimEnd().split("\n");
        await type(command, lines.join("\n"));
      }
    } else {
      const name = /^(?:\/\/|#) (\S+)\n/.exec(content)?.[1];
      expect(name, `This example does not start with the name of its file:\n${content}`).toBeDefined();
      writeFiles(directory, { [name]: content });
    }
  }
}
