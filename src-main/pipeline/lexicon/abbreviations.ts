/** Abbreviations that are usual in English forms and tables. Others are guessed from their letters. */
const usual = `ht height, hgt height, wt weight, len length, qty quantity, amt amount, yr year, yrs years, hr hour, hrs hours,
  mins minutes, est established, dob date of birth, dod date of death, pop population, dist distance, elev elevation,
  alt altitude, lat latitude, lon longitude, lng longitude, desc description, descr description, dept department,
  mgr manager, emp employee, cust customer, addr address, tel telephone, num number, nr number, pts points, pct percent,
  avg average, temp temperature, pos position, cat category, lang language, loc location, org organization,
  acct account, bal balance, vol volume, freq frequency, dur duration, fname first name, lname last name, hq headquarters`;

const inFull = new Map(usual.split(/,\s*/).map((entry) => [entry.split(' ')[0]!, entry.split(' ').slice(1)]));

export function spelledOut(words: string[]): string[] {
  return inFull.get(words.join('')) ?? words.flatMap((word) => inFull.get(word) ?? word);
}
