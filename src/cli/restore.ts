import { Command } from 'commander';

export function restoreCommand(): Command {
  return new Command('restore')
    .description("Check a backup and put it in the database's place, keeping the old file. Stop the bot first.")
    .argument('<file>', 'a backup')
    .addHelpText('after', '\nExample:\n  chores restore chores-2027-01-04.db')
    .action(async (file: string) => {
      const { readValues, setting } = await import('./settings/settings.js');
      const { restore } = await import('../store/backup.js');
      const path = setting('DATABASE_PATH', readValues());
      const kept = restore(file, path);
      console.log(`Restored ${path} from ${file}.`);
      if (kept) console.log(`The file that was there is kept as ${kept}.`);
    });
}
