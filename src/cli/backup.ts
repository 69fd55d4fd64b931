import { Command } from 'commander';

export function backupCommand(): Command {
  return new Command('backup')
    .description('Copy the database to a new file. The bot may be running.')
    .argument('<file>', 'where to write the copy; it must not exist yet')
    .addHelpText('after', '\nExample:\n  chores backup "chores-$(date +%F).db"')
    .action(async (file: string) => {
      const { readValues, setting } = await import('./settings/settings.js');
      const { backUp } = await import('../store/backup.js');
      const path = setting('DATABASE_PATH', readValues());
      backUp(path, file);
      console.log(`Copied ${path} to ${file}.`);
    });
}
