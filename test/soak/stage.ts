// What the soak and the benchmarks play on: a sandbox, a database file, and made-up rotas in both.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seedRota } from '../../src/cli/demo/seed.js';
import type { DemoTeam } from '../../src/cli/demo/team.js';
import { readManifest } from '../../src/cli/manifest.js';
import { WEEKDAYS } from '../../src/rota/calendar/dates.js';
import { type Person, startSandbox } from '../../src/sandbox/index.js';
import { type Db, openDatabase } from '../../src/store/database.js';

export const DAY_MS = 24 * 3_600_000;
export const DAILY = { kind: 'weeks' as const, every: 1, weekdays: [...WEEKDAYS] };

export interface StagedRota {
  channel: string;
  /** The first is the manager. */
  people: Person[];
}

export async function createStage(now: () => number) {
  const folder = mkdtempSync(join(tmpdir(), 'chores-stage-'));
  const database = join(folder, 'chores.db');
  const sandbox = await startSandbox({ manifest: readManifest(), now });
  let count = 0;
  return {
    sandbox,
    database,
    /** The file is closed again afterwards, so that a bot which opens it after a kill must recover it itself. */
    async withDatabase<Result>(work: (db: Db) => Result | Promise<Result>) {
      const db = openDatabase(database);
      try {
        return await work(db);
      } finally {
        db.close();
      }
    },
    addRota(db: Db, createdAt: number, team: Omit<DemoTeam, 'pastWeeks'>): StagedRota {
      const zone = team.settings.zone ?? 'Europe/London';
      const people = team.people.map(({ name }) => ({
        name,
        zone,
        isAdmin: false,
        slackId: sandbox.addUser({ name, tz: zone }),
      }));
      const channelName = `team-${++count}`;
      const channelId = sandbox.addChannel({ name: channelName, members: people.map(({ slackId }) => slackId) });
      const channel = { teamId: sandbox.teamId, channelId, channelName, people };
      const firstWeek = new Date(createdAt).toISOString().slice(0, 10);
      seedRota({ db, now: createdAt }, { ...team, pastWeeks: 0 }, { channel, zone, firstWeek });
      return { channel: channelId, people: people.map(({ slackId }) => sandbox.as(slackId)) };
    },
    async close() {
      await sandbox.close();
      rmSync(folder, { recursive: true });
    },
  };
}

export type Stage = Awaited<ReturnType<typeof createStage>>;
