import { InputError } from '../rota/input-error.js';

const AS_CSV = 'Save it as CSV or .xlsx, or copy its cells and paste them.';
const AS_TABLE = 'Turn it into a table with a row for each chore, and import that.';
const PASTE = 'Copy the list out of it and paste it.';

/** By the ending of the name, or else by how the file begins. */
const OTHER_KINDS: { ending?: RegExp; start?: RegExp; is: string; advice: string }[] = [
  {
    start: /^PK.{20,200}opendocument\.spreadsheet/s,
    ending: /\.f?ods$/,
    is: 'an OpenDocument spreadsheet (.ods)',
    advice: AS_CSV,
  },
  {
    start: /^PK.{20,200}opendocument\.text/s,
    ending: /\.(odt|docx?|pages)$/,
    is: 'a word processor document',
    advice: PASTE,
  },
  { ending: /\.numbers$/, is: 'a Numbers spreadsheet', advice: AS_CSV },
  {
    start: /^\xd0\xcf.\xe0/,
    is: 'an old Office file, or has a password',
    advice: 'Save it as .xlsx with no password, or as CSV.',
  },
  {
    start: /^\s*BEGIN:VCALENDAR/i,
    is: 'a calendar file (.ics)',
    advice: 'Put its turns in a table with the columns Date, Chore and Who, and import that.',
  },
  {
    start: /^\s*(\[\s*)*\{\s*["}]|^\s*\[\s*(\[\s*)?"[^"\n]*"\s*[,\]]/,
    ending: /\.json$/,
    is: 'a JSON file',
    advice: AS_TABLE,
  },
  { ending: /\.(ya?ml|toml)$/, is: 'a YAML or TOML file', advice: AS_TABLE },
  { start: /^\s*%PDF/, is: 'a PDF', advice: PASTE },
  { start: /^\{\\rtf/, is: 'a rich text file (.rtf)', advice: PASTE },
  { start: /^\s*(<\?xml|<!doctype|<html)/i, is: 'a web page or an XML file', advice: PASTE },
  { start: /^(\x89PNG|\xff\xd8\xff|GIF8)/, is: 'a picture', advice: 'Type the list, one chore on each line.' },
];

/** Names a file of a kind that cannot be read, and says what to do. `start` is its first bytes or characters. */
export function refuseOtherKinds(start: string, fileName = ''): void {
  const kind = OTHER_KINDS.find((each) => each.start?.test(start) || each.ending?.test(fileName.toLowerCase()));
  if (kind)
    throw new InputError(`That is ${kind.is}. I read CSV, Excel (.xlsx), Markdown and plain text. ${kind.advice}`);
}
