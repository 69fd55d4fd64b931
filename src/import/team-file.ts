import { z } from 'zod';
import { parseProblemWith } from '../allocator/week/parse.js';
import { weekChoreSchema, weekMemberSchema, weekProblemSchema } from '../allocator/week/schema.js';
import { DEFAULT_CREDIT } from '../rota/fairness/ledger.js';
import { InputError } from '../rota/input-error.js';
import type { Team } from '../rota/simulation/team.js';
import { readJsonFile } from './json-file.js';
import { checkProblemLimits } from './problem-limits.js';

export type { Team, TeamMember } from '../rota/simulation/team.js';

const weekNumber = z.number().refine((week) => Number.isInteger(week) && week >= 1, 'must be a week’s number, from 1');

const teamSchema = weekProblemSchema.extend({
  credit: z
    .number()
    .refine((credit) => credit >= 0 && credit <= 1, 'must be from 0 to 1')
    .optional(),
  // The ledger counts in thousandths, and would take anything less for no effort at all.
  chores: z.array(weekChoreSchema.extend({ effort: z.number().min(0.001, 'must be at least 0.001').optional() })),
  members: z.array(
    weekMemberSchema
      .omit({ maxLoad: true })
      .extend({ joins: weekNumber.optional(), awayWeeks: z.array(weekNumber).optional() }),
  ),
});

/** Reads a team in the format of docs/simulate.md. */
export function readTeamFile(path: string): Team {
  const file = parseTeam(readJsonFile(path));
  checkProblemLimits(file);
  const { mode = 'willing', malfare, credit = mode === 'even' ? 1 : DEFAULT_CREDIT, chores, members } = file;
  if (mode === 'even' && credit !== 1) throw new InputError('credit: is always 1 in "even" mode. Leave it out.');
  // A week's file may give each member a share. Over many weeks, history sets it.
  return {
    mode,
    malfare,
    credit,
    chores,
    members: members.map(({ share: _, weight = 1, ...rest }) => ({ ...rest, weight })),
  };
}

function parseTeam(value: unknown): z.infer<typeof teamSchema> {
  try {
    return parseProblemWith(teamSchema, value);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}
