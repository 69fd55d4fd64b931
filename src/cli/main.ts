#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { backupCommand } from './backup.js';
import { checkCommand } from './check.js';
import { checkViewsCommand } from './check-views.js';
import { demoCommand } from './demo.js';
import { doctorCommand } from './doctor.js';
import { initCommand } from './init.js';
import { restoreCommand } from './restore.js';
import { simulateCommand } from './simulate.js';
import { solveCommand } from './solve.js';
import { startCommand } from './start.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const program = new Command('chores')
  .description("Shares a team's recurring chores fairly, in Slack.")
  .version(version)
  .addCommand(demoCommand())
  .addCommand(initCommand())
  .addCommand(startCommand())
  .addCommand(doctorCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(solveCommand())
  .addCommand(simulateCommand())
  .addCommand(checkCommand())
  .addCommand(checkViewsCommand())
  .addHelpText('after', '\nExample:\n  chores demo')
  .showSuggestionAfterError();

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`chores: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}
