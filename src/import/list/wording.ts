// What the words of a chore list suggest, where its layout leaves a doubt.

const VERBS = new Set(
  `air answer ask bake book bring brush buy call change charge check clean clear close collect cook count cut declutter
  defrost degrease descale disinfect dispose do drain dry dump dust empty feed fetch file fill fix flush fold hang hoover
  induct inspect iron label load lock log maintain make mop mow oil open order organise organize pay pick polish prepare
  prune put rake recycle refill remove renew replace replenish reset restock review rinse rotate run sanitise sanitize
  scrub send set sharpen shovel sort straighten sweep take test throw tidy trim turn unload unlock update vacuum walk
  wash water weed wipe`.split(/\s+/),
);

const PLACE =
  /^(the |\w+ )?(kitchen|bath(room)?|toilet|hall(way)?|lounge|(living|dining|laundry|common|bed) ?(room|area)|garden|yard|garage|basement|office|lab|workshop|outside|outdoors?|indoors?|(up|down)stairs|general|misc(ellaneous)?|other)s?$/i;

/** "Wipe the shelves", which is something to do and so no heading. */
export function isInstruction(text: string): boolean {
  const [, first = '', second = ''] = /^(\p{L}+) (\S+)/u.exec(text.toLowerCase()) ?? [];
  return VERBS.has(first) && !/^(room|area|list|rota|schedule|tasks|chores|jobs|duties)\b/.test(second);
}

/** "Cleaning rota", "Chores for 2027" */
export function isTitle(text: string): boolean {
  return (
    /\b(rota|roster|chores|chore (list|chart)|cleaning schedule)( (for )?\d{4})?$/i.test(text) && !isInstruction(text)
  );
}

export function isPlace(text: string): boolean {
  return PLACE.test(text) && !isInstruction(text);
}
