import { Command } from 'commander';
import { InputError } from '../rota/input-error.js';
import { parseWholeNumber } from '../rota/text/numbers.js';

export function demoCommand(): Command {
  return new Command('demo')
    .description('Try the bot in your browser, on a local stand-in for Slack. It needs no token and saves nothing.')
    .option('--team <file>', 'a team in the format of `chores simulate`, instead of the made-up one')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)')
    .option('--latency <ms>', 'how long each call to the stand-in takes, to try a slow Slack', '0')
    .addHelpText('after', '\nExample:\n  chores demo --team team.json --port 4000')
    .action(async (options: { team?: string; port?: string; latency: string }) => {
      const [{ startDemo }, { demoTeamOf, SAMPLE_TEAM }, { readTeamFile }] = await Promise.all([
        import('./demo/demo.js'),
        import('./demo/team.js'),
        import('../import/team-file.js'),
      ]);
      const team = options.team === undefined ? SAMPLE_TEAM : demoTeamOf(readTeamFile(options.team));
      const port = options.port === undefined ? undefined : parseWholeNumber(options.port, 'The port', 0, 65_535);
      const latencyMs = parseWholeNumber(options.latency, 'The latency', 0, 5000);
      const zone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
      const { sandbox } = await startDemo({ team, port, latencyMs, around: Date.now(), zone }).catch((error) => {
        throw error.code === 'EADDRINUSE'
          ? new InputError(`Port ${port} is in use. Choose another with --port.`)
          : error;
      });
      console.log(`The demo is at ${sandbox.url}\nPress Ctrl+C to stop it.`);
    });
}
