import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { readManifest } from '../../src/cli/manifest.js';
import { startSandbox } from '../../src/sandbox/index.js';
import { scratchFolder } from '../support/scratch-folder.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** An empty folder and a sandbox, and the built `chores` to run there as a real process. */
export async function createInstallation() {
  const folder = scratchFolder();
  const sandbox = await startSandbox({ manifest: readManifest(), now: Date.now });
  onTestFinished(() => sandbox.close());
  const tokens = { SLACK_BOT_TOKEN: sandbox.botToken, SLACK_APP_TOKEN: sandbox.appToken };

  function launch(args: string[], settings: Record<string, string> = tokens, nodeOptions: string[] = []) {
    const env = { SLACK_API_URL: sandbox.apiUrl, LISTEN_ADDRESS: '127.0.0.1', ...settings };
    const child = spawn(process.execPath, [...nodeOptions, MAIN, ...args], { cwd: folder, env });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) child[stream].on('data', (text) => (output[stream] += text));
    const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
    /** Resolves to the first line of the log with this message. */
    async function logged(message: string) {
      for (;;) {
        const line = output.stdout.split('\n').find((each) => each.endsWith(`"msg":"${message}"}`));
        if (line) return JSON.parse(line);
        if (child.exitCode !== null) throw new Error(`It ended without "${message}": ${output.stderr}`);
        await Promise.race([once(child.stdout, 'data'), ended]);
      }
    }
    return { child, ended, logged };
  }

  return { folder, sandbox, tokens, launch };
}
