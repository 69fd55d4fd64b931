import { Command } from 'commander';

export function startCommand(): Command {
  return new Command('start')
    .description('Run the bot, with the settings in the environment and in ./.env.')
    .addHelpText('after', '\nExample:\n  LOG_LEVEL=warn chores start')
    .action(async () => {
      // In a zone with daylight saving, node-cron loses the repeated hour whatever zone it is told to use.
      process.env.TZ = 'UTC';
      const { readValues, settingsFrom } = await import('./settings/settings.js');
      const settings = settingsFrom(readValues());
      const stopSignal = new Promise<NodeJS.Signals>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
      const { serve } = await import('../app/serve.js');
      await serve(settings, stopSignal);
      // A call that Slack never answered must not keep the process alive.
      process.exit(0);
    });
}
