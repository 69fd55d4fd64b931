import { type DateRange, daysBetween, type IsoDate } from '../../rota/calendar/dates.js';
import { latelyByMember, type PastSeat, RECENT_WEEKS, recentByMember } from '../../rota/fairness/lately.js';
import { balances } from '../../rota/fairness/ledger.js';
import type { WeekInputs } from '../../rota/fairness/plan-record.js';
import { checkCount } from '../../rota/limits.js';
import { groupBy } from '../../rota/lists.js';
import type { Member } from '../../rota/member.js';
import { presence } from '../../rota/week/availability.js';
import { offers, seatingRules } from '../../rota/week/member-rules.js';
import { placesIn, workingDays } from '../../rota/week/places.js';
import { firstPlannedDay } from '../../rota/week/posting.js';
import { datedTurn, isAhead, type Seat, type SeatSpec } from '../../rota/week/seat.js';
import { type HeldSeat, Seating } from '../../rota/week/seating.js';
import { daysLeft, type Week } from '../../rota/week/week.js';
import { absencesFrom } from '../../store/absences.js';
import { choresOf } from '../../store/chores.js';
import { ledgerWeeks } from '../../store/ledger.js';
import { seatsOf } from '../../store/seats.js';
import { attendanceOf, weekOn, weeksBefore } from '../../store/weeks.js';
import type { Scope } from '../scope.js';
import { choreLookup, circumstancesOf, heldAmong, participants } from './circumstances.js';
import { keptPlaces, splitHardRuns } from './stays.js';

/** Everything that a week's plan is made from, read at one moment. */
export interface WeekDraft {
  range: DateRange;
  days: IsoDate[];
  largestEffort: number;
  /** Set when a posted week is planned again. */
  posted: Week | undefined;
  /** The seats of the posted week that the new plan may give to someone else. */
  released: Seat[];
  /** Places that stay with whoever had them last time. */
  kept: HeldSeat[];
  seating: Seating<SeatSpec>;
  inputs: WeekInputs;
}

export function draftWeek(scope: Scope, range: DateRange): WeekDraft {
  const { db, rota, today } = scope;
  const { settings } = rota;
  const posted = weekOn(db, rota.id, range.start);
  const chores = choresOf(db, rota.id);
  const people = participants(scope);
  const absences = absencesFrom(db, rota.id, range.start);
  // A pause does not take back days that were posted before it.
  const [from = today] = [firstPlannedDay(rota, today), ...(posted ? daysLeft(posted, today) : [])].sort();
  const calendar = { week: range, from, settings, absences };
  const days = workingDays(calendar);
  const wanted = placesIn(calendar, chores);
  checkCount('members', people.length);
  checkCount('seats', wanted.length);

  const { fixed, released } = posted ? splitPosted(scope, posted) : { fixed: [], released: [] };
  const circumstances = circumstancesOf(scope, days, posted?.id);
  const toFill = lessFixed(wanted, fixed);
  const begun = new Set(fixed.map(({ choreId }) => choreId));
  const staying = chores.filter(({ id, stayWeeks }) => stayWeeks > 1 && !begun.has(id));
  const kept = staying.flatMap((chore) => keptPlaces(scope, chore, { range, toFill, people, circumstances }));
  const held = [...heldAmong(fixed, people), ...kept];
  const seating = new Seating(splitHardRuns(scope, lessFixed(toFill, kept), held, { people, circumstances }), held);

  // A week is judged by the rules that it was first planned under.
  const { mode, credit } = posted ?? { mode: settings.mode, credit: settings.mode === 'even' ? 1 : settings.credit };
  const history = ledgerWeeks(db, rota.id, range.start, today);
  const [balanceOf, latelyOf] = [balances(history), latelyByMember(history)];
  const recentOf = recentByMember(pastSeats(scope, range.start));
  const solverChores = seating.chores(choreLookup(scope));
  const choreIds = solverChores.map(({ id }) => Number(id));
  const allDays = [...(posted?.days.filter((day) => day < today) ?? []), ...days];
  const hasJoinedSince = joinerTest(scope, posted);
  const members = people.map((member) => {
    const id = String(member.id);
    return {
      id,
      weight: member.weight,
      presence: presence(member, allDays, absences, (day) => day >= today || !hasJoinedSince(member)),
      balance: balanceOf.get(id) ?? 0,
      ...offers(member, choreIds),
      ...seatingRules(member, seating, circumstances),
      recent: recentOf.get(id),
      lately: latelyOf.get(id),
    };
  });
  const inputs = {
    week: range.start,
    mode,
    credit,
    malfare: settings.malfare ?? undefined,
    chores: solverChores,
    members,
  };
  const largestEffort = Math.max(0, ...[...chores, ...solverChores].map(({ effort }) => effort ?? 1));
  return { range, days: allDays, largestEffort, posted, released, kept, seating, inputs };
}

/** What is finished or past stays as it is, and so does what people agreed among themselves or have begun a run of. */
function splitPosted({ db, today }: Scope, week: Week): { fixed: Seat[]; released: Seat[] } {
  const all = seatsOf(db, week.id);
  const isSettled = (seat: Seat): boolean => !isAhead(today, seat, week) || seat.origin === 'taken';
  const runOf = (seat: Seat): string => `${seat.choreId} ${seat.holderId}`;
  const begun = new Set(
    all.filter((seat) => seat.stayWeek > 0 && seat.holderId !== null && isSettled(seat)).map(runOf),
  );
  const byFixed = groupBy(all, (seat) => isSettled(seat) || begun.has(runOf(seat)));
  return { fixed: byFixed.get(true) ?? [], released: byFixed.get(false) ?? [] };
}

/** Someone who joined after the week was posted owes nothing for the days that are over. */
function joinerTest({ db }: Scope, posted: Week | undefined): (member: Member) => boolean {
  const planned = new Set(posted && attendanceOf(db, posted.id).map(({ memberId }) => memberId));
  return ({ id }) => !planned.has(id);
}

/** The wanted places that no fixed one already fills. */
function lessFixed(wanted: SeatSpec[], fixed: SeatSpec[]): SeatSpec[] {
  const fixedByTurn = groupBy(fixed, datedTurn);
  return [...groupBy(wanted, datedTurn)].flatMap(([turn, places]) => {
    const filled: SeatSpec[] = fixedByTurn.get(turn) ?? [];
    const free = places.filter(({ slot }) => filled.every((place) => place.slot !== slot));
    return free.slice(0, Math.max(0, places.length - filled.length));
  });
}

function pastSeats({ db, rota }: Scope, start: IsoDate): PastSeat[] {
  return weeksBefore(db, rota.id, start, RECENT_WEEKS + 1).flatMap((week) =>
    seatsOf(db, week.id).flatMap(({ doerId, holderId, choreId, status }) => {
      const member = doerId ?? holderId;
      if (member === null || status === 'not_needed') return [];
      return {
        member: String(member),
        chore: String(choreId),
        weeksAgo: Math.ceil(daysBetween(week.start, start) / 7),
      };
    }),
  );
}
