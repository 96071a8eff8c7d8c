import { helpText, PROGRAM } from "../lib/cli/command.ts";
import { COMMANDS, overview } from "../lib/cli/commands.ts";

const textBlock = (text: string): string => `\`\`\`text\n${text}\`\`\`\n`;

/** The text of docs/commands.md: the help of the program and of each command. */
export async function commandsPage(): Promise<string> {
  const parts = [
    "# Commands and flags\n",
    `This page holds what \`${PROGRAM} --help\` prints, and then the help of each command.\n`,
    textBlock(overview()),
  ];
  for (const [name, { load }] of COMMANDS) {
    parts.push(`## \`${name}\`\n`, textBlock(helpText((await load()).default)));
  }
  return parts.join("\n");
}
