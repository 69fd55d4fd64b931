import type { Actor } from '../../../actions/scope.js';
import { choresCsv, toCsv } from '../../../reports/export.js';
import type { Member } from '../../../rota/member.js';
import { fromThousandths } from '../../../rota/thousandths.js';
import { statusOn } from '../../../rota/week/seat.js';
import { choresOf } from '../../../store/chores.js';
import { membersOf } from '../../../store/members.js';
import { seatsOf } from '../../../store/seats.js';
import { allWeeks } from '../../../store/weeks.js';
import { type Block, paragraph } from '../../blocks/layout.js';
import { type Feature, screen } from '../../routing/feature.js';
import type { Request } from '../../routing/request.js';

const HISTORY_HEADER = ['Week', 'Date', 'Chore', 'Effort', 'Planned for', 'Held by', 'Done by', 'Status'];

export function exportedName({ name }: Member): string {
  return name || '(forgotten)';
}

/** Neither file says who finds what unwanted, nor gives points, from which that would follow. */
function exportFiles({ db, rota, today }: Actor): { filename: string; file: Buffer }[] {
  const names = new Map<number | null, string>(
    membersOf(db, rota.id).map((member) => [member.id, exportedName(member)]),
  );
  const nameOf = (id: number | null): string => names.get(id) ?? '';
  const chores = choresOf(db, rota.id).map((chore) => ({ ...chore, who: chore.who.map(nameOf) }));
  const history = allWeeks(db, rota.id).flatMap((week) =>
    seatsOf(db, week.id).map((seat) => [
      week.start,
      seat.date,
      seat.name,
      fromThousandths(seat.effort),
      ...[seat.plannedHolderId, seat.holderId, seat.doerId].map(nameOf),
      statusOn(today, seat, week).replace('_', ' '),
    ]),
  );
  return [
    { filename: 'chores.csv', file: Buffer.from(choresCsv(chores)) },
    { filename: 'history.csv', file: Buffer.from(toCsv(HISTORY_HEADER, history)) },
  ];
}

async function send(actor: Actor, { services: { api }, slackId }: Request): Promise<Block[]> {
  await api.client.filesUploadV2({
    channel_id: await api.directMessageChannel(slackId),
    file_uploads: exportFiles(actor),
  });
  return [];
}

export const exportFeature: Feature = {
  commands: [
    {
      name: 'export',
      help: { usage: 'export', does: 'chores and history as CSV files' },
      forManagers: true,
      run: (actor, _, request) => ({
        ...screen('Export', paragraph('I am sending chores.csv and history.csv to you by direct message.')),
        more: () => send(actor, request),
      }),
    },
  ],
};
