import { readFileSync } from 'node:fs';

/** The Slack app's manifest, as YAML. */
export function readManifest(): string {
  return readFileSync(new URL('../../manifest.yml', import.meta.url), 'utf8');
}
