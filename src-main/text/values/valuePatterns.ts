// A literal's id is its N-Triples form. Where the text as written is not the value's standard spelling, the datatype
// holds the value: "$120,000"^^<urn:frag:number:120000:USD>, "25/03/2012"^^<urn:frag:date:2012-03-25>.
// A table of triples gives plain numbers and dates their bare text as an id.

const typed = (names: string): string => String.raw`"\^\^<http://www\.w3\.org/2001/XMLSchema#(?:${names})>$`;
const carried = (type: string): string => String.raw`"\^\^<urn:frag:${type}:([^>"]+)>$`;

const exponent = String.raw`(?:[eE][-+]?\d{1,3})?`;
const anyNumber = String.raw`\+?(-?(?:\d+\.?\d*|\.\d+)${exponent})`;
const clock = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const seconds = String.raw`:[0-5]\d(?:\.\d+)?`;
const zone = String.raw`(?:Z|[-+]\d\d:?\d\d)?`;
const day = String.raw`-(?:0\d|1[0-2])-(?:[0-2]\d|3[01])(?:[T ]${clock}(?:${seconds})?)?`;

/**
 * For each type, the patterns whose first group is the value of an id; an id matches at most one of them all. They are
 * written in the syntax that JavaScript shares with RE2, so that Kùzu can read values as `valueOf` does.
 */
export const valuePatterns = {
  number: [
    // With no datatype, a leading zero marks a code.
    String.raw`^"?\+?(-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)${exponent})"?$`,
    `^"${anyNumber}${typed(String.raw`decimal|double|float|int|long|short|byte|\w*[iI]nteger|unsigned\w+`)}`,
    String.raw`"\^\^<urn:frag:number:([^:>"]+)(?::[^>"]*)?>$`,
    String.raw`^"${anyNumber}"\^\^<https?://(?:dbpedia\.org/datatype|qudt\.org/vocab/unit)/[^>"]+>$`,
  ],
  date: [
    String.raw`^"?\+?(-?\d{4}${day})${zone}"?$`,
    String.raw`^"\+?(-?\d{4,}(?:${day}|-\d\d)?)${zone}${typed('date|dateTime|dateTimeStamp|gYear|gYearMonth')}`,
    carried('date'),
  ],
  time: [`^"(${clock}${seconds})${zone}${typed('time')}`, carried('time')],
  boolean: [`^"(true|false|1|0)${typed('boolean')}`, carried('boolean'), '^"(true|false)"$'],
} as const;
