#!/usr/bin/env node
import { Command } from 'commander';
import { checkCommand } from './check.js';
import { demoCommand } from './demo.js';
import { simulateCommand } from './simulate.js';
import { solveCommand } from './solve.js';

const program = new Command('chores')
  .description("Shares a team's recurring chores fairly, in Slack.")
  .addCommand(demoCommand())
  .addCommand(solveCommand())
  .addCommand(simulateCommand())
  .addCommand(checkCommand())
  .showSuggestionAfterError();

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`chores: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}
