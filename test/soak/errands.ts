// What people do during the soak. Each errand that the bot confirms leaves a query which must find its write.
import type { Person } from '../../src/sandbox/index.js';
import type { Random } from '../bench/random.js';
import type { StagedRota } from './stage.js';

export interface Confirmed {
  what: string;
  sql: string;
  parameters: unknown[];
}

interface Occasion extends StagedRota {
  person: Person;
  /** Rises with each errand, so that a value is never written twice. */
  serial: number;
  /** A date in the coming weeks. */
  date: string;
}

const choreCalled = (name: string): Confirmed => ({
  what: `the chore ${name}`,
  sql: 'SELECT 1 FROM chores WHERE name = ?',
  parameters: [name],
});

/** The form's confirmation, if the form came and was accepted. */
async function submit(person: Person, channel: string, command: string, answers: Parameters<Person['submit']>[0]) {
  while (person.modal()) await person.close();
  await person.command(channel, command);
  if (!person.modal()?.submit || Object.keys(await person.submit(answers)).length > 0) return '';
  return person.modal()?.text ?? '';
}

const ERRANDS: ((occasion: Occasion) => Promise<Confirmed | false>)[] = [
  async function addByCommand({ people, channel, serial, date }) {
    const reply = await people[0]!.command(channel, `/chores add Job J${serial} on ${date}`);
    return /^Added/.test(reply?.text ?? '') && choreCalled(`Job J${serial}`);
  },

  async function addByForm({ people, channel, serial, date }) {
    const answers = { Name: `Job J${serial}`, 'Or in your own words': `on ${date}` };
    return /^Added/.test(await submit(people[0]!, channel, '/chores add', answers)) && choreCalled(answers.Name);
  },

  async function raiseCap({ person, channel }) {
    const cap = (caps.get(person) ?? 0) + 1;
    caps.set(person, cap);
    // Caps only rise, so a later one that was stored but not confirmed passes too.
    const sql = "SELECT 1 FROM members WHERE slack_id = ? AND preferences ->> 'cap' >= ?";
    const confirmed = { what: `a cap of ${cap} for ${person.id}`, sql, parameters: [person.id, cap] };
    return /^Saved/.test(await submit(person, channel, '/chores prefs', { 'Weekly cap': cap })) && confirmed;
  },

  async function pressDone({ person, channel }) {
    const list = await person.command(channel, '/chores');
    const done = list?.buttons.find(({ label }) => label === 'Done');
    if (!done) return false;
    const seatOf = ({ value = '{}' }) => JSON.parse(value).seat;
    const seat = seatOf(done);
    const reply = await person.click(list, 'Done');
    const sql = "SELECT 1 FROM seats WHERE id = ? AND status = 'done'";
    const canUndo = reply?.buttons.some((button) => button.label === 'Undo' && seatOf(button) === seat) ?? false;
    return canUndo && { what: `Done on seat ${seat}`, sql, parameters: [seat] };
  },
];

const caps = new WeakMap<Person, number>();

export function chooseErrand(rota: StagedRota, random: Random, serial: number, date: string) {
  const errand = random.pick(ERRANDS);
  const occasion = { ...rota, person: random.pick(rota.people), serial, date };
  return async () => {
    try {
      return { errand: errand.name, confirmed: await errand(occasion) };
    } catch (error) {
      // The bot was killed under them, or was too busy to answer. Nothing was promised.
      if (!/could not be reached|ack_timeout/.test(String(error))) throw error;
      return { errand: errand.name, confirmed: false as const };
    }
  };
}
