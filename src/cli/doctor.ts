import { Command } from 'commander';

export function doctorCommand(): Command {
  return new Command('doctor')
    .description(
      'Check the settings, tokens, socket, scopes, channels, database and stuck messages. It changes nothing.',
    )
    .addHelpText(
      'after',
      '\nIt exits with 1 if it finds a fault; a warning alone does not.\n\nExample:\n  chores doctor',
    )
    .action(async () => {
      const { report } = await import('./doctor/examine.js');
      if (!(await report())) process.exitCode = 1;
    });
}
