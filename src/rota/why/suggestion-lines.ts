import { counted } from '../text/words.js';
import type { Change, Suggestion, Suggestions } from './suggest.js';
import type { Names } from './words.js';

type ChangeNames = Pick<Names, 'choreName' | 'groupName'>;

/** What would have changed the week, in words. Empty when the member was assigned nothing that they did not want. */
export function suggestionLines({ cost, found, tried, untried }: Suggestions, names: ChangeNames): string[] {
  if (cost === 0) return [];
  if (found.length > 0) {
    return [
      ...found.map(
        (suggestion) => `${changeText(suggestion.change, names)}, you would have had ${outcomeText(suggestion)}.`,
      ),
      `${found.length > 1 ? 'Each' : 'That'} was checked by planning the week again. Changes to your preferences apply from the next plan.`,
    ];
  }
  if (tried === 0)
    return ['This can no longer be checked, because some of what the plan was made from has been erased.'];
  if (untried === 0) {
    return [
      'Adding any one chore to your list, or raising any cap by one, would not have left you fewer assigned chores.',
    ];
  }
  return [
    `The week was planned again with the ${counted(tried, 'likeliest change')} to your list and caps, and none left ` +
      'you fewer assigned chores. Other changes were not checked.',
  ];
}

function changeText({ accept, cap, groupCap }: Change, { choreName, groupName }: ChangeNames): string {
  const parts = [
    ...(accept === undefined ? [] : [`${choreName(accept)} on your list`]),
    ...(groupCap ? [`a cap of ${groupCap.cap} for ${groupName(groupCap.group)}`] : []),
    ...(cap === undefined ? [] : [`a weekly cap of ${cap}`]),
  ];
  return `With ${parts.join(' and ')}`;
}

function outcomeText({ load, cost }: Suggestion): string {
  if (load === 0) return 'no chores at all';
  return `${counted(load, 'chore')}, ${cost === 0 ? 'none' : `only ${cost}`} of them assigned`;
}
