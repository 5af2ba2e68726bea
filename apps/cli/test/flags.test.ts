import { expect, test } from "vitest";
import { emri } from "./emri.ts";

/** The terms that a help text explains: its flags with their values, its arguments and its commands. */
async function terms(line) {
  const { stdout } = await emri(line);
  const [listed] = stdout.split("\nExamples:");
  return [...listed.matchAll(/^ {2}(\S+(?: \S+)*)/gm)].map(([, term]) => term).sort();
}

// The snapshot may gain lines. One that loses or changes a line may break a user's script.
test("the commands and flags are those that the snapshot promises", async () => {
  const top = await terms("--help");
  const commands = top.map((term) => term.split(" ")[0]).filter((word) => /^(?!help)\w/.test(word));
  const lines = top.map((term) => `emri ${term}`);
  for (const command of commands) {
    for (const term of await terms(`${command} --help`)) lines.push(`emri ${command} ${term}`);
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("fixtures/flags.txt");
});
