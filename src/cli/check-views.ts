import { Command } from 'commander';
import { progressBar } from './progress-bar.js';

export function checkViewsCommand(): Command {
  return new Command('check-views')
    .description("Draw every kind of view and message for a made-up team, and have Slack's blocks.validate check each.")
    .option('--api-url <url>', "where to send them (default: SLACK_API_URL, or else Slack's own)")
    .addHelpText('after', '\nIt needs no token, and reads no database.\n\nExample:\n  chores check-views')
    .action(async (options: { apiUrl?: string }) => {
      const { proxyFrom, readValues, setting } = await import('./settings/settings.js');
      const values = readValues();
      const apiUrl =
        options.apiUrl === undefined
          ? setting('SLACK_API_URL', values)
          : setting('SLACK_API_URL', { SLACK_API_URL: options.apiUrl }, '--api-url');
      const route = { apiUrl, proxy: proxyFrom(values) };
      const [{ drawEverything }, { validate }] = await Promise.all([
        import('./view-check/script.js'),
        import('./view-check/validate.js'),
      ]);
      const payloads = await drawEverything();
      console.log(`Sending ${payloads.length} views and messages to ${new URL(apiUrl).origin}.`);
      const bar = progressBar(payloads.length, 'checked');
      const refusals = await validate(payloads, route, bar.show).finally(bar.clear);
      for (const refusal of refusals) console.log(`\n${refusal}`);
      console.log(
        refusals.length === 0 ? 'All were accepted.' : `\nRefused: ${refusals.length} of ${payloads.length}.`,
      );
      if (refusals.length > 0) process.exitCode = 1;
    });
}
