import { formatDate } from '../../../rota/calendar/format.js';
import { chunks, groupBy } from '../../../rota/lists.js';
import type { Member } from '../../../rota/member.js';
import { datedTurn, daysOfRun, type SeatSpec, type SeatState } from '../../../rota/week/seat.js';
import { bold, joined, type Line, lineOf, mention, say } from '../../blocks/text.js';

/** A seat, or in a preview what would become one. */
export type ShownSeat = SeatSpec &
  Pick<SeatState, 'holderId'> &
  Partial<Pick<SeatState, 'doerId' | 'status' | 'coverId'>>;

const PEOPLE_A_LINE = 20;
const MARKS = { open: '', done: ' ✓', not_needed: ' (not needed)', missed: ' (missed)', cancelled: '' };

/** Who does what, under a heading for each day. It never shows who finds what unwanted. */
export function planLines(seats: ShownSeat[], people: Member[]): Line[] {
  const byId = new Map(people.map((member) => [member.id, member]));
  const person = ({ holderId, doerId, status = 'open', coverId }: ShownSeat): Line => {
    const member = byId.get(doerId ?? holderId ?? 0);
    if (!member && status === 'not_needed') return lineOf('not needed');
    return say`${member ? mention(member) : bold('nobody yet')}${coverId ? ' (asking for cover)' : MARKS[status]}`;
  };
  const turnLines = (ofDay: ShownSeat[]): Line[] =>
    [...groupBy(ofDay, datedTurn).values()].flatMap((turn) =>
      chunks(turn, PEOPLE_A_LINE).map((some) => say`${turn[0].name}: ${joined(some.map(person), ', ')}`),
    );
  const runLine = (run: [ShownSeat, ...ShownSeat[]]): Line => {
    const days = daysOfRun(run);
    const status = run.every((seat) => seat.status === run[0].status) ? run[0].status : 'open';
    const coverId = run.find((seat) => seat.coverId)?.coverId;
    return say`${run[0].name} (${days}): ${person({ ...run[0], status, coverId })}`;
  };

  const isInRun = (seat: ShownSeat): boolean => seat.stayWeek > 0 && seat.date !== null;
  const runs = groupBy(
    seats.filter(isInRun),
    (seat) => `${seat.choreId} ${seat.doerId ?? seat.holderId ?? `slot ${seat.slot}`}`,
  );
  const days = [
    ...groupBy(
      seats.filter((seat) => !isInRun(seat)),
      ({ date }) => date,
    ),
  ];
  // Digits sort before letters, which puts "any day" last.
  days.sort(([a], [b]) => ((a ?? 'any') < (b ?? 'any') ? -1 : 1));
  const sections: [string, Line[]][] = [
    ['Through the week', [...runs.values()].map(runLine)],
    ...days.map(([date, ofDay]): [string, Line[]] => [date === null ? 'Any day' : formatDate(date), turnLines(ofDay)]),
  ];
  // A heading is joined to its first line, so that no page ends with one.
  return sections
    .filter(([, lines]) => lines.length > 0)
    .flatMap(([title, [first = [], ...rest]], index) => [
      say`${index > 0 ? '\n' : ''}${bold(title)}\n${first}`,
      ...rest,
    ]);
}
