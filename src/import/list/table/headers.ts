import { weekdayFrom } from '../../../rota/calendar/words.js';
import { nameKey } from '../../../rota/text/names.js';
import type { Field } from '../rows.js';

/** What a header says by itself. What its column means depends also on the kind of list, and on its cells. */
export type Label =
  | Field
  | ('chore' | 'person' | 'email' | 'description' | 'weekday' | 'week' | 'unit' | 'can' | 'available')
  | ('type' | 'timestamp' | 'aside');

const CHORE = '(?:chore|task|job|item|duty|activity|(?:work ?)?shift|role|responsibility)';
const DURATION = '(?:time|duration|length|min(?:ute)?s?|h(?:ou)?rs?)';

/** The first that fits counts. */
const HEADERS: [Label, RegExp][] = [
  ['chore', /^(\w+ )?(chores?|tasks?|jobs?|dut(y|ies))( ?(name|title|list))?$(?<!^(max\w*|of|num\w*) \w+)/],
  ['chore', new RegExp(`^(${CHORE}s?|activities|responsibilities|what( to do)?|title|to ?do)( ?(name|title))?$`)],
  ['name', /^(full |display |slack |first |your )?names?$/],
  ['person', /^(person|(team |lab )?members?|user ?(name)?|employee|staff|(house|flat|room) ?mate)( name)?$/],
  ['person', /^(resident|student|volunteer|worker|doctor|nurse|what is your name)( name)?$/],
  ['email', /^(your )?e ?mail( address)?$/],
  ['description', new RegExp(`^(${CHORE} )?desc(ription)?$`)],
  [
    'lastDone',
    /^(date )?(last (done|completed?|cleaned|performed|serviced|run|time|date)|last|done last)( on| at| date)?$/,
  ],
  ['due', /^((next|first) due|due next|next( time| run)?|deadline)( date| on| at)?$/],
  ['start', /^(start(s|ing)?|from|first|begins?)( date| on| time)?$/],
  ['time', /^(time of day|at|time slot)$/],
  ['unit', /^((repeat|freq(uency)?|interval|period|recurrence|every|time) )?units?$/],
  ['season', /^(seasons?|in season|((active|which|in|only in) )?months|months (active|due)|time of (the )?year)$/],
  ['stayWeeks', /^(stay ?weeks|weeks with one person)$/],
  [
    'schedule',
    /^(schedule|freq(uency)?|how often|when|repeats?|recur(rence|ring|s)|cadence|interval|period(icity)?)\b/,
  ],
  ['schedule', /^(every|rhythm|cycle|regularity|occurrence)\b|^(times (a|per) \w+|(days|weeks|months) between)$/],
  ['schedule', new RegExp(`^(${CHORE}|cleaning|day|week|month)s? (frequency|schedule|interval)$`)],
  ['day', /^(due )?(days?|week ?days?|dates?|due)( of (the )?(week|month)| due| on| by)?$/],
  ['week', /^(w ?[cb]|wk|week|month)( (of|no|num(ber)?|start(ing|s)?|beginning|commencing|ending))?( date)?$/],
  ['group', /^(group|category|area|room|location|place|where|zone|section|space|station)( name)?$/],
  ['notes', /^(notes?|details|instructions|comments?|remarks|info(rmation)?|steps|how( to)?|checklist)$/],
  [
    'people',
    /^((number|no|num|n|min) )?(of )?(people|persons|ppl|head ?count|workers|slots|spots)( needed| required| count| per \w+)?$/,
  ],
  ['people', /^(how many( people)?|(staff|volunteers|helpers) (needed|required)|count|(crew|team) size|needed)$/],
  ['people', /^((number|no|num) (of )?|of )(staff|volunteers|helpers|members)$/],
  ['effort', /^(effort|points?|pts|difficulty|score|(work ?)?load|size|credits?|value|cost)( points?| level| value)?$/],
  [
    'effort',
    new RegExp(
      `^((est(imated?)?|approx|avg|effort|credit|work|labou?r) )?${DURATION}( (in )?${DURATION}| needed| required| taken| estimate| credit| worth| each| per (shift|turn|person))?$`,
    ),
  ],
  ['effort', /^(how long|estimate)$/],
  ['who', /^(who( (may|can) do it| does it)?|owners?|assignees?|assigned( to| person)?|eligible|done by|in charge)$/],
  ['who', /^who( s| is)? (responsible|in charge|doing (it|this)|on it|assigned)( for (it|this))?$/],
  ['who', /^(who (does|will do|can do|owns)( it| this)?|by whom|(responsible|assigned) (party|staff|members?))$/],
  ['who', /^((person )?responsible( person)?|person in charge|assigned user)$/],
  ['apart', /^((keep )?apart( from)?|not on the same day( as)?)$/],
  ['throughClosed', /^(through closed|(also |done )?on closed days( too)?)$/],
  ['remindDayBefore', /^remind(er)? (the )?day before$/],
  ['paused', /^(is )?paused$/],
  ['active', /^(is )?(active|enabled)$/],
  ['userGroup', /^(slack )?user ?group$/],
  ['weight', /^(percent )?((base )?weight|share|fte|quota)( (in )?(percent(age)?|pct))?$/],
  ['weight', /^(number|no) of (shifts|turns)$|^(shifts|turns)( (per|a) (week|month)| owed| wanted)$/],
  ['maxLoad', /^(max(imum)? load|firm max(imum)?|hard (limit|cap)|never more than)$/],
  ['cap', /^(weekly )?(cap|max(imum)?|limit)( chores| shifts| tasks)?( (per|a) week)?$/],
  ['happy', /^(happy( to do| with)?|likes|prefers|preferred|preferences|accepts)$/],
  ['others', /^(any other chore|others)$/],
  ['neverIn', /^(((does|do) ?n[o ]?t|can ?(no)?t) work|no[nt] working|not in( (the )?office)?)( on| days?)?$/],
  ['neverIn', /^(wfh|remote|home|work from home) days?$/],
  ['cannotOn', /^(can ?not|can ?t)( do)? on( days)?$/],
  [
    'neverIn',
    /^(never in|days? off|off days|(unavailable|not available)( days| on)?)$|\b(week)?days\b.* (not|never|off|t)\b/,
  ],
  ['cannot', /^(allergies|restrictions|exemptions)( or| and)? (can ?not|can ?t)( do)?$/],
  ['cannot', /^(can ?not|can ?t|unable to|won ?t)( do)?$/],
  [
    'available',
    /^(availability|available( days| on| shifts)?|(working|work|office) days|days (in|available)|can only do)$/,
  ],
  ['can', /^(can|able to|trained|eligible for) ./],
  ['type', /^(kind|type)$/],
  ['timestamp', /^(time ?stamp|submitted( at| on)?|(submission|completion) (time|date)|date submitted)$/],
  ['aside', /^(id|no|status|done|completed?|priority|end( time| date)?|phone( number)?|totals?)$/],
];

/** A form's questions, by what they ask about. The first that fits counts. */
const QUESTIONS: [Label, RegExp][] = [
  [
    'neverIn',
    /\b(week)?days?\b.* (not|never|off|t|cannot|unavailable|away|busy)\b|\bwhen .* (not|t|unavailable|away)\b/,
  ],
  ['available', /\b((week)?days?|shifts?|when)\b.* (can|available|free|work|in)\b/],
  ['cannot', /\b(chore|task|job|dut(y|ie))s?\b.* (can ?not|can ?t|can you not|unable)\b/],
  ['happy', /\b(chore|task|job|dut(y|ie))s?\b(?!.* (not|t|least|never)\b).* (prefer|like|happy|enjoy|willing)\b/],
];

/** "nextDue", "next_due" and "Next due?" are all "next due". */
export function headerWords(title: string): string {
  const spaced = title.replace(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})/gu, ' ');
  return nameKey(spaced)
    .normalize('NFKC')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function labelOf(title: string): Label | undefined {
  if (title.length > 80) return undefined;
  if (title.trim() === '#') return 'aside';
  const words = headerWords(title);
  const patterns = /\byou\b/.test(words) ? [...QUESTIONS, ...HEADERS] : HEADERS;
  const label =
    patterns.find(([, pattern]) => pattern.test(words))?.[0] ?? (weekdayFrom(words) ? 'weekday' : undefined);
  // "Effort (1-5)", "Task / Area"
  const aside = title.search(/[(/[]/);
  return label ?? (aside > 0 ? labelOf(title.slice(0, aside)) : undefined);
}

/** How many different things a row names as a header would. A weekday or two may as well be a chore's schedule. */
export function knownHeaders(cells: string[]): number {
  const labels = cells.slice(0, 200).flatMap((cell) => labelOf(cell) ?? []);
  const weekdays = labels.filter((label) => label === 'weekday').length;
  return new Set(labels.filter((label) => label !== 'weekday')).size + (weekdays > 2 ? weekdays : 0);
}
