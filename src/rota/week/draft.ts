// Which of a week's seats the planner is to fill, and who owes a share of it.
import { datesIn, type IsoDate } from '../calendar/dates.js';
import { checkCount } from '../limits.js';
import { groupBy } from '../lists.js';
import type { Plan, PlannedSeat } from '../planning/plan.js';
import type { Snapshot } from '../planning/snapshot.js';
import { type Task, takeSnapshot, type WeekState, type WeekTurns } from '../planning/take-snapshot.js';
import { type AgreedSeat, agreedSeats } from './agreed.js';
import { presence } from './availability.js';
import { seatsDue, type WeekCalendar, waitsOutClosedDays, workingDays } from './due-seats.js';
import { datedTurn, isAhead, type Seat, type SeatSpec } from './seat.js';
import { type Attendance, daysLeft } from './week.js';

export interface Draft<Open extends SeatSpec = SeatSpec> {
  /** In the order of the snapshot's open seats. */
  open: Open[];
  snapshot: Snapshot;
}

export interface AgreedDraft extends Draft {
  /** The seats that go to whoever an imported rota names, and so are not open. */
  agreed: AgreedSeat[];
}

export interface WeekDraft extends AgreedDraft {
  state: WeekState;
  /** The working days that the plan covers. */
  days: IsoDate[];
  attendance: Attendance[];
  /** The seats of an earlier plan that this one may give to someone else. */
  released: Seat[];
}

/** A whole week, from a day on. If it is planned already, what is finished or past stays, as does what people agreed. */
export function draftWeek(state: WeekState, firstDay: IsoDate): WeekDraft {
  const { today, range, absences, planned, people } = state;
  const calendar = calendarOf(state, firstDay);
  const isReleased = (seat: Seat): boolean =>
    planned !== undefined && isAhead(today, seat, planned) && seat.origin !== 'taken' && !seat.movedFrom;
  const [fixed, released] = [state.seats.filter((seat) => !isReleased(seat)), state.seats.filter(isReleased)];
  const open = dueBeside(fixed, state, calendar);
  checkCount('members', people.length);
  checkCount('seats', open.length);

  const days = [...(planned?.days.filter((day) => day < today) ?? []), ...workingDays(calendar)];
  const before = new Map(state.attendance.map((row) => [row.memberId, row]));
  const attendance = people.map((member): Attendance => {
    // Someone who joined since the week was first planned owes nothing for the days before.
    const earlier = before.get(member.id);
    const tookPartOn = datesIn(range).filter(
      (day) => day >= today || (earlier && (earlier.tookPartOn?.includes(day) ?? true)),
    );
    return {
      memberId: member.id,
      weight: member.weight,
      tookPartOn,
      presence: presence(member, { ...range, days }, absences, tookPartOn),
    };
  });
  const task = { open, fixed, days: daysLeft({ ...range, days }, calendar.from), attendance };
  return { state, days, attendance, released, ...withAgreed(state, task) };
}

/** The seats that are due from a day on, and that the week does not have. */
export function seatsMissing(state: WeekTurns, firstDay: IsoDate): SeatSpec[] {
  return dueBeside(state.seats, state, calendarOf(state, firstDay));
}

/** New seats for a planned week, all of whose others stay. */
export function draftAdditions(state: WeekState, open: SeatSpec[]): AgreedDraft {
  const { seats, planned, today, attendance } = state;
  checkCount('seats', seats.length + open.length);
  return withAgreed(state, { open, fixed: seats, days: planned ? daysLeft(planned, today) : [], attendance });
}

/** The same with no planning: only the agreed ones have a holder. */
export function unplannedAdditions(state: WeekState, open: SeatSpec[]): (SeatSpec & Holding)[] {
  checkCount('seats', state.seats.length + open.length);
  const draft = state.agreed.length > 0 ? draftAdditions(state, open) : { agreed: [], open };
  return [...draft.agreed, ...draft.open.map((seat) => ({ ...seat, ...holdingOf({ holder: null, unwanted: true }) }))];
}

function withAgreed(state: WeekState, task: Task): AgreedDraft {
  const snapshot = takeSnapshot(state, task);
  if (state.agreed.length === 0) return { agreed: [], open: task.open, snapshot };

  const filled = agreedSeats(state, task.open, snapshot);
  const [agreed, open] = [[...filled.values()], task.open.filter((seat) => !filled.has(seat))];
  const held = agreed.map((seat) => ({ ...seat, status: 'open' as const, planId: Number.POSITIVE_INFINITY }));
  return { agreed, open, snapshot: takeSnapshot(state, { ...task, open, fixed: [...task.fixed, ...held] }) };
}

/** Just these seats of a planned week. Whoever has joined since waits for the next plan. */
export function draftRepair<Open extends SeatSpec & { id?: number }>(state: WeekState, open: Open[]): Draft<Open> {
  const { seats, planned, today, attendance } = state;
  const moving = new Set(open.map(({ id }) => id));
  const fixed = seats.filter(({ id }) => !moving.has(id));
  const days = planned ? daysLeft(planned, today) : [];
  return { open, snapshot: takeSnapshot(state, { open, fixed, days, attendance }) };
}

function calendarOf({ today, range, settings, absences, planned }: WeekTurns, firstDay: IsoDate): WeekCalendar {
  // A pause does not take back days that were planned before it.
  const [from = today] = [firstDay, ...(planned?.days.filter((day) => day >= today) ?? [])].sort();
  return { week: range, from, settings, absences };
}

/** The seats that are due beside those that stay. A turn that is off its day counts on the day that the calendar gives it. */
function dueBeside(staying: Seat[], state: WeekTurns, calendar: WeekCalendar): SeatSpec[] {
  const chores = state.chores.filter(({ removed }) => !removed);
  const due = seatsDue(calendar, chores);
  const left = state.moved.map((seat) => ({ ...seat, date: seat.movedFrom ?? null }));
  if (staying.length + left.length === 0) return due;

  // After a change of schedule, a turn that stays on its old day stands for the first new one that has no seats.
  const whole = { ...calendar, from: calendar.week.start };
  const scheduled = seatsDue(whole, chores);
  const ifOpen = seatsDue(
    { ...whole, absences: [] },
    chores.filter((chore) => !waitsOutClosedDays(chore)),
  );
  const onSchedule = new Set([...scheduled, ...ifOpen].map(datedTurn));
  const strays = turnsNotIn(onSchedule, [...staying.filter(({ movedFrom }) => !movedFrom), ...left]);
  const unseated = turnsNotIn(new Set([...state.seats, ...left].map(datedTurn)), scheduled);
  const replaced = new Set([...strays].flatMap(([chore, turns]) => unseated.get(chore)?.slice(0, turns.length) ?? []));
  return lessFixed(
    due.filter((seat) => !replaced.has(datedTurn(seat))),
    [...staying, ...left],
  );
}

/** By chore, the turns of these seats that are not among the known ones. */
function turnsNotIn(known: Set<string>, seats: SeatSpec[]): Map<number, string[]> {
  const others = groupBy(
    seats.filter((seat) => !known.has(datedTurn(seat))),
    ({ choreId }) => choreId,
  );
  return new Map([...others].map(([choreId, own]) => [choreId, [...new Set(own.map(datedTurn))]]));
}

/** The seats that are due and that no fixed one already fills. */
function lessFixed(due: SeatSpec[], fixed: SeatSpec[]): SeatSpec[] {
  const fixedByTurn = groupBy(fixed, datedTurn);
  return [...groupBy(due, datedTurn)].flatMap(([turn, seats]) => {
    const filled: SeatSpec[] = fixedByTurn.get(turn) ?? [];
    const free = seats.filter(({ slot }) => filled.every((seat) => seat.slot !== slot));
    return free.slice(0, Math.max(0, seats.length - filled.length));
  });
}

export type Holding = Pick<Seat, 'holderId' | 'plannedHolderId' | 'unwanted' | 'origin' | 'stayWeek'>;

/** Each open seat of a draft, with what the plan makes of it. */
export function holdingsOf<Open extends SeatSpec>({ open }: { open: Open[] }, plan: Plan): [Open, Holding][] {
  return plan.seats.flatMap((planned, at): [Open, Holding][] => (open[at] ? [[open[at], holdingOf(planned)]] : []));
}

/** Every seat that planning a week gives out, the agreed ones first. */
export function seatsPlanned(draft: AgreedDraft, plan: Plan): (SeatSpec & Holding)[] {
  return [...draft.agreed, ...holdingsOf(draft, plan).map(([seat, holding]) => ({ ...seat, ...holding }))];
}

function holdingOf({ holder, unwanted, stay }: Pick<PlannedSeat, 'holder' | 'unwanted' | 'stay'>): Holding {
  const holderId = holder === null ? null : Number(holder);
  return {
    holderId,
    plannedHolderId: stay ? Number(stay.holder) : holderId,
    // A seat that nobody could be given earns full points for whoever takes it.
    unwanted: holder === null || unwanted,
    origin: stay && stay.week > 1 && stay.holder === holder ? 'kept' : 'planned',
    stayWeek: stay?.week ?? 0,
  };
}
