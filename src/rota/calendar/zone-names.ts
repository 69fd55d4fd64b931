import { rawTimeZones } from '@vvo/tzdb';

/** The zone that most people mean by an abbreviation or a name that several share: "EST", "Pacific Time". */
const BEST_KNOWN = [
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles', 'Anchorage', 'Halifax'].map((city) => `America/${city}`),
  ...['London', 'Lisbon', 'Berlin', 'Athens', 'Moscow'].map((city) => `Europe/${city}`),
  ...['Jerusalem', 'Dubai', 'Kolkata', 'Shanghai'].map((city) => `Asia/${city}`),
  ...['Australia/Sydney', 'Australia/Adelaide', 'Pacific/Honolulu', 'Africa/Lagos', 'Africa/Nairobi'],
];

/** The package has four cities for each zone, which leaves out many in the most populous. */
const MORE_NAMES: Record<string, string> = {
  'America/New_York':
    'ET, NYC, Boston, Washington, Washington DC, DC, Atlanta, Miami, Baltimore, Pittsburgh, Charlotte, Raleigh, Orlando, Tampa, Cleveland, Cincinnati, Columbus, Providence',
  'America/Chicago': 'CT, Austin, Minneapolis, Nashville, St Louis, Kansas City, New Orleans, Milwaukee, Madison',
  'America/Denver': 'MT, Boulder, Salt Lake City, Albuquerque',
  'America/Los_Angeles':
    'PT, LA, SF, California, Seattle, Portland, Las Vegas, Sacramento, Oakland, Berkeley, Palo Alto, Mountain View',
  'Europe/London': 'UK, England, Scotland, Wales, Edinburgh, Bristol, Leeds, Liverpool, Cardiff, Oxford, Sheffield',
  'Europe/Berlin': 'Frankfurt, Cologne, Stuttgart, Dusseldorf, Leipzig, Dresden',
  'Europe/Zurich': 'Geneva',
  'Asia/Kolkata': 'Bombay, New Delhi, Bangalore, Chennai, Pune, Ahmedabad, Gurgaon, Gurugram, Noida, Kochi',
  'Asia/Shanghai': 'Shenzhen, Guangzhou, Hangzhou',
  'Asia/Tokyo': 'Kyoto',
};

/** Without accents, capitals or punctuation, and without "time" and the like at the end. */
export function placeKey(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[\p{M}.']/gu, '')
    .toLowerCase()
    .replace(/[-_ ]+/g, ' ')
    .replace(/^us (?=\S)|( standard| daylight| summer)? time( zone)?$/g, '');
}

/** The zones that a city, a country or an abbreviation may mean: one for each way of keeping time. */
export function zonesCalled(key: string): string[] {
  const isCalled = (name: string | undefined): boolean => name !== undefined && placeKey(name) === key;
  const own = Object.keys(MORE_NAMES).find((zone) => MORE_NAMES[zone]?.split(', ').some(isCalled));
  if (own) return [own];
  // Greenwich time is London's in winter only.
  if (key === 'gmt') return ['Europe/London', 'UTC'];
  const named = rawTimeZones.filter((zone) =>
    [zone.abbreviation, zone.dstAbbreviation, zone.alternativeName].some(isCalled),
  );
  const known = named.filter(({ name }) => BEST_KNOWN.includes(name));
  const places = rawTimeZones.filter(({ countryName, mainCities }) => [countryName, ...mainCities].some(isCalled));
  const found = [places, known, named].find((zones) => zones.length > 0) ?? [];
  const byClock = new Map(
    found.toReversed().map((zone) => [`${zone.rawOffsetInMinutes} ${zone.dstAbbreviation}`, zone.name]),
  );
  return [...byClock.values()].reverse();
}
