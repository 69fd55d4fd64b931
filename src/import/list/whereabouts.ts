// Words in a sheet that say where someone is, and not what they do.
import { nameKey } from '../../rota/text/names.js';
import { isBlank, tickIn } from './cells.js';

/** Only `remote` and `absent` are never chores: an "Office" may be cleaned, and bins go "Out". */
export type Whereabouts = 'in' | 'out' | 'remote' | 'absent' | 'errand';

const WORDS: [Whereabouts, RegExp][] = [
  ['in', /^(in|(in (the )?|in-)?office|on[ -]?site|in[ -]person|wfo|hq|present)$/],
  ['out', /^(out|(at )?home)$/],
  ['remote', /^(wfh|remote(ly)?|work(ing|s)? (from home|remotely)|home[ -]?(office|working)|telework(ing)?)$/],
  ['out', /^(non[ -]working( day)?|not (in|working))$/],
  ['absent', /^(a\/l|a\.l\.?|s\/l|pto|ooo|oof|toil|rdo|nwd|out of (the )?office|absent|away|day off|rest day)$/],
  ['absent', /^((off |out )?sick(ness| day)?|ill|(on )?(vacation|hols?|(bank |public )?holidays?))$/],
  ['absent', /^(on )?((annual|sick|study|unpaid|parental|compassionate|[mp]at(ernity)?) )?leave$|^[mp]aternity$/],
  ['errand', /^(training|(on a )?course|conference|travel(l?ing)?|off[ -]?site|jury (duty|service))$/],
];

export function whereaboutsIn(cell: string): Whereabouts | undefined {
  if (cell.length > 60) return undefined;
  // In any other letters, it is a name.
  if (cell === 'AL') return 'absent';
  const key = nameKey(cell).replace(/ \(?([ap]m|half day|all day)\)?$/, '');
  return WORDS.find(([, pattern]) => pattern.test(key))?.[0];
}

/** Whether these cells are a record of who is in. Beside "WFH", a few other words leave no doubt of it. */
export function areWhereabouts(cells: string[]): boolean {
  const places = cells.filter((cell) => !isBlank(cell) && tickIn(cell) === undefined).map(whereaboutsIn);
  const known = places.filter((place) => place !== undefined && place !== 'errand');
  return (
    known.length > 0 &&
    (known.length === places.length || (known.includes('remote') && 2 * known.length > places.length))
  );
}
