// Who may do what. Ann manages the rota, and Bob and Cy are members. A row for `bob` is about something that is his alone.
export const MAY = {
  anyone: ['Ann', 'Bob', 'Out', 'Boss'],
  members: ['Ann', 'Bob'],
  managers: ['Ann'],
  bob: ['Bob'],
  /** Ann is made a workspace admin for these. */
  admins: ['Ann'],
};

export const COMMANDS = {
  anyone: ['forget me'],
  members: [
    ...['mine', 'help', 'list', 'week', 'unfilled', 'stats', 'weight', 'why', 'why @Cy', 'details @Cy', 'prefs'],
    ...['upcoming', 'upcoming Dishes', 'calendar'],
    ...['done', 'cover', 'swap', 'requests', 'away', 'away 1 Feb', 'back', 'leave'],
  ],
  managers: [
    ...[
      'setup',
      'add',
      'add Oven weekly',
      'edit Dishes',
      'remove Dishes',
      'import',
      'export',
      'weight @Cy 2',
      'shortages',
    ],
    ...['max', 'max @Cy 2'],
    ...['preview', 'run', 'run next', 'closed', 'closed 1 Feb', 'pause', 'resume'],
    ...[
      'prefs @Cy',
      'done @Cy',
      'cover @Cy',
      'away @Cy',
      'away @Cy 1 Feb',
      'back @Cy',
      'leave @Cy',
      'join @Di',
      'forget @Cy',
    ],
  ],
};

export const buttons = ({ bobs, cys, bobsOffer, cysOffer, bobsDone, cysDone, open, revision, elsewhere }) => ({
  anyone: [
    ['forget-me', {}],
    ['home-page', {}],
    ['away-offers', { on: false }],
    ['new-rota', { channel: elsewhere }],
  ],
  members: [
    ['stop-reminders', {}],
    ['open-feed', {}],
    ['revoke-feed', {}],
    ['more-preferences', { member: 2 }],
    ['seat', { seat: cys }],
    ['mark', { seat: cys, mark: 'done' }],
    ['mark', { seat: bobs, mark: 'not_needed' }],
    ['undo', bobsDone],
    ['take', { seat: open }],
    ['cover', { seat: bobs }],
    ['withdraw-cover', { seat: bobsOffer }],
    ['ask-decline', { seat: bobs }],
    ['decline', { seat: bobs, reach: 'chore' }],
    ['nudge', { seat: cys }],
    ['cancel-booking', { absence: 1 }],
    ['forget', { member: 2 }],
    ['command', { name: 'stats' }],
  ],
  managers: [
    ['command', { name: 'pause' }],
    ['move-rota', { channel: elsewhere }],
    ['edit-chore', { chore: 1 }],
    ['more-chore-options', { chore: 1 }],
    ['more-settings', {}],
    ['more-preferences', { member: 3 }],
    ['ask-remove-chore', { chore: 1 }],
    ['remove-chore', { chore: 1 }],
    ['plan-again', { week: 1, revision }],
    ['cancel-booking', { absence: 2 }],
    ['cancel-booking', { absence: 3 }],
    ['forget', { member: 3 }],
    ['import-page', { draft: 1 }],
    ['import-answer', { draft: 1, question: 'kind', answer: 'people' }],
    ['import-reading', { draft: 1 }],
    ['import-again', { draft: 1 }],
    ['accept-import', { draft: 1 }],
    ['mark', { seat: cys, mark: 'done', doer: 3 }],
    ['mark', { seat: cys, mark: 'not_needed' }],
    ['mark', { seat: bobs, mark: 'missed' }],
    ['undo', cysDone],
    ['cover', { seat: cys }],
    ['withdraw-cover', { seat: cysOffer }],
    ['ask-decline', { seat: cys }],
    ['decline', { seat: cys, reach: 'once' }],
    ['reassign', { seat: bobs }],
  ],
  admins: [
    ['ask-link-group', { chore: 1, handle: 'dishes' }],
    ['link-group', { chore: 1, handle: 'dishes' }],
  ],
  bob: [
    ['choose-swap', { seat: bobs }],
    ['ask-swap', { seat: bobs, wanted: cys }],
    ['answer-swap', { swap: 1, yes: true }],
    ['withdraw-swap', { swap: 2 }],
  ],
});

/** Each form is opened by Ann with this command or button, and filled in, before anyone sends it. */
export const forms = ({ bobs }) => ({
  members: [
    ['prefs @Bob', { 'Weekly cap': 2 }],
    ['away @Bob', {}],
  ],
  managers: [
    ['prefs @Cy', { 'Weekly cap': 2 }],
    ['away @Cy', {}],
    ['closed', {}],
    ['setup', { Managers: ['Bob'] }],
    ['add', { Name: 'Oven' }],
    ['edit Dishes', { Effort: 2 }],
    ['import', { Paste: 'Oven weekly' }],
    [['import-reading', { draft: 1 }], { 'What kind': 'People' }],
    [['reassign', { seat: bobs }], { 'Give it to': 'Cy' }],
  ],
});
