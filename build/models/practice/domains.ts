/**
 * Small schemas from which practice graphs and questions are generated. They are model-written, and teach the ranker
 * English constructions that the public sets lack. None is about films or families, the subjects of those sets.
 */
export interface RelationSpec {
  head: string;
  tail: string;
  /** The most tails that a head has. */
  most: number;
  /** Names that a graph might give it; `~` marks one that runs from tail to head. */
  names: string;
  /** What the tail is to the head. */
  nouns?: string;
  /** What the head is to the tail. */
  backNouns?: string;
  /** Each is "base/past/participle preposition". `>`: the head does it; `<`: the tail does; `=`: the head "is" it. */
  verbs?: string;
}

export interface Domain {
  name: string;
  /** For each type, how many there are and the words for it. `date` and `number` are values. */
  types: Record<string, [count: number, words: string]>;
  relations: RelationSpec[];
}

function relation(
  ends: string,
  most: number,
  names: string,
  words: Omit<RelationSpec, 'head' | 'tail' | 'most' | 'names'>,
): RelationSpec {
  const [head, tail] = ends.split(' ') as [string, string];
  return { head, tail, most, names, ...words };
}

export const domains: Domain[] = [
  {
    name: 'business',
    types: {
      company: [60, 'company, firm, business'],
      person: [120, 'person'],
      city: [20, 'city, town'],
      product: [90, 'product'],
      industry: [8, 'industry'],
    },
    relations: [
      relation('company person', 2, 'founder, founded_by, ~founded, ~founder_of', {
        nouns: 'founder',
        verbs: '<found, <establish, <start',
      }),
      relation('company person', 1, 'chief_executive, led_by, ~leads, director', {
        nouns: 'chief executive, leader, head, boss',
        verbs: '<lead/led, <run/ran/run, <head',
      }),
      relation('person company', 1, 'employer, works_for, ~employs, employed_by', {
        nouns: 'employer',
        backNouns: 'employee, worker',
        verbs: '>work for, >work at, <employ',
      }),
      relation('person person', 1, 'manager, reports_to, ~manages, supervisor', {
        nouns: 'manager, supervisor',
        verbs: '<manage, >report to, <supervise',
      }),
      relation('company company', 1, 'owner, owned_by, ~owns, ~owner_of', {
        nouns: 'owner, proprietor',
        verbs: '<own',
      }),
      relation('company company', 2, 'supplier, supplied_by, ~supplies', {
        nouns: 'supplier, provider',
        verbs: '<supply',
      }),
      relation('company city', 1, 'headquarters, based_in, headquarters_location, located_in', {
        nouns: 'headquarters, location',
        verbs: '=based in, =headquartered in, =located in',
      }),
      relation('company industry', 1, 'industry, has_industry, sector, in_industry', {
        nouns: 'industry, sector, line of business',
      }),
      relation('product company', 1, 'manufacturer, made_by, ~produces, manufactured_by', {
        nouns: 'manufacturer, maker, producer',
        verbs: '<make/made, <manufacture, <produce',
      }),
      relation('company date', 1, 'founding_date, inception, year_founded, founded_in', {
        nouns: 'founding date',
        verbs: '=founded in, =established in',
      }),
      relation('company number', 1, 'revenue, annual_revenue', { nouns: 'revenue, income' }),
      relation('product number', 1, 'price, has_price', { nouns: 'price, cost' }),
      relation('person number', 1, 'salary', { nouns: 'salary, wage, pay' }),
    ],
  },
  {
    name: 'medicine',
    types: {
      drug: [70, 'drug, medicine, compound'],
      disease: [50, 'disease, illness, disorder'],
      gene: [70, 'gene'],
      symptom: [25, 'symptom'],
      organ: [12, 'organ'],
      laboratory: [15, 'laboratory, lab'],
    },
    relations: [
      relation('drug disease', 2, 'treats, ~treated_by, ~treatment, used_to_treat', {
        backNouns: 'treatment, remedy, therapy',
        verbs: '>treat, >cure',
      }),
      relation('drug gene', 2, 'target, targets, ~targeted_by', { nouns: 'target', verbs: '>target' }),
      relation('drug drug', 2, 'inhibits, ~inhibited_by, ~inhibitor', {
        backNouns: 'inhibitor',
        verbs: '>inhibit, >suppress',
      }),
      relation('gene gene', 2, 'regulates, ~regulator, ~regulated_by', {
        backNouns: 'regulator',
        verbs: '>regulate, >control',
      }),
      relation('disease gene', 1, 'cause, caused_by, ~causes, has_cause', {
        nouns: 'cause',
        verbs: '<cause, <trigger',
      }),
      relation('disease symptom', 3, 'symptoms, has_symptom, ~symptom_of', { nouns: 'symptom, sign' }),
      relation('disease organ', 1, 'affects, affected_organ, ~affected_by', { verbs: '>affect, >attack' }),
      relation('disease disease', 1, 'subclass_of, subtype_of, ~subtypes', { backNouns: 'subtype, subclass' }),
      relation('drug laboratory', 1, 'discovered_by, discoverer, ~discovered', {
        nouns: 'discoverer',
        verbs: '<discover, <find/found',
      }),
      relation('drug date', 1, 'approval_date, approved_in, approval_year', {
        nouns: 'approval date',
        verbs: '=approved in, =authorized in',
      }),
      relation('drug number', 1, 'dose, dosage', { nouns: 'dose, dosage' }),
    ],
  },
  {
    name: 'research',
    types: {
      paper: [110, 'paper, article, publication'],
      person: [90, 'researcher, scientist, person'],
      journal: [12, 'journal'],
      university: [15, 'university'],
      topic: [14, 'topic'],
      agency: [8, 'agency'],
      country: [7, 'country, nation'],
    },
    relations: [
      relation('paper person', 3, 'author, authored_by, ~author_of, has_author', {
        nouns: 'author, writer',
        verbs: '<author, <write/wrote/written',
      }),
      relation('paper person', 1, 'reviewer, reviewed_by, ~reviewed', { nouns: 'reviewer, referee', verbs: '<review' }),
      relation('paper paper', 3, 'cites, ~cited_by, references', { verbs: '>cite, >reference' }),
      relation('paper journal', 1, 'published_in, journal, venue', {
        nouns: 'journal',
        verbs: '=published in, >appear in',
      }),
      relation('paper topic', 2, 'topic, main_subject, has_keyword', {
        nouns: 'topic, subject, theme',
        verbs: '>discuss, >deal/dealt with',
      }),
      relation('paper agency', 1, 'funder, funded_by, ~funds, sponsor', {
        nouns: 'funder, sponsor',
        verbs: '<fund, <finance, <sponsor',
      }),
      relation('person university', 1, 'affiliation, affiliated_with, member_of', {
        nouns: 'affiliation, university',
        backNouns: 'member',
        verbs: '=affiliated with, >belong to',
      }),
      relation('person person', 1, 'advisor, advised_by, ~advises, ~advisor_of', {
        nouns: 'advisor, mentor',
        verbs: '<advise, <mentor',
      }),
      relation('journal person', 1, 'editor, edited_by, ~edits', { nouns: 'editor', verbs: '<edit' }),
      relation('university country', 1, 'country, located_in', {
        nouns: 'country',
        verbs: '=located in, =situated in',
      }),
      relation('paper date', 1, 'publication_date, year, date_published', {
        nouns: 'publication date, year',
        verbs: '=published in',
      }),
      relation('paper number', 1, 'pages, page_count, number_of_pages', { nouns: 'page count, number of pages' }),
    ],
  },
  {
    name: 'software',
    types: {
      package: [90, 'package, library, module'],
      person: [60, 'person'],
      team: [14, 'team'],
      licence: [6, 'license'],
      service: [50, 'service'],
      server: [20, 'server, machine'],
    },
    relations: [
      relation('package package', 3, 'depends_on, dependency, requires, ~required_by', {
        nouns: 'dependency, requirement',
        verbs: '>depend on, >require, >need, >rely on',
      }),
      relation('package package', 1, 'replaces, ~replaced_by, ~successor', {
        backNouns: 'successor, replacement',
        verbs: '>replace, >supersede',
      }),
      relation('package person', 2, 'maintainer, maintained_by, ~maintains', {
        nouns: 'maintainer',
        verbs: '<maintain',
      }),
      relation('package person', 1, 'creator, created_by, developer, ~developed', {
        nouns: 'creator, developer',
        verbs: '<create, <develop, <build/built',
      }),
      relation('package licence', 1, 'license, licensed_under, has_license', {
        nouns: 'license',
        verbs: '=licensed under',
      }),
      relation('person team', 1, 'member_of, team, ~members, belongs_to', {
        nouns: 'team',
        backNouns: 'member',
        verbs: '>belong to',
      }),
      relation('service package', 3, 'uses, ~used_by', { backNouns: 'user', verbs: '>use' }),
      relation('service team', 1, 'operator, operated_by, ~operates', { nouns: 'operator', verbs: '<operate' }),
      relation('service server', 2, 'hosted_on, runs_on, host, ~hosts', {
        nouns: 'host',
        verbs: '>run/ran/run on, <host, =hosted on',
      }),
      relation('service date', 1, 'launch_date, launched_on, launched', {
        nouns: 'launch date',
        verbs: '=launched in',
      }),
      relation('package number', 1, 'size, size_in_bytes', { nouns: 'size' }),
      relation('server number', 1, 'cores, core_count', { nouns: 'number of cores' }),
    ],
  },
  {
    name: 'museum',
    types: {
      painting: [100, 'painting, picture, artwork'],
      person: [70, 'artist, person'],
      museum: [25, 'museum, gallery'],
      city: [14, 'city'],
      region: [6, 'region, province'],
      style: [8, 'style'],
      material: [7, 'material'],
    },
    relations: [
      relation('painting person', 1, 'painter, painted_by, ~painted, creator', {
        nouns: 'painter, creator',
        verbs: '<paint, <create',
      }),
      relation('painting person', 1, 'restored_by, restorer, ~restored', {
        nouns: 'restorer',
        verbs: '<restore, <repair',
      }),
      relation('painting museum', 1, 'collection, exhibited_at, ~exhibits, held_by', {
        verbs: '<exhibit, <hold/held, =displayed in, =kept in',
      }),
      relation('painting style', 1, 'style, has_style, art_movement', { nouns: 'style' }),
      relation('painting material', 2, 'material, made_of, material_used', {
        nouns: 'material',
        verbs: '=made of, =made from',
      }),
      relation('painting city', 1, 'depicts, ~depicted_in, shows', { verbs: '>depict, >show/showed/shown, >portray' }),
      relation('person person', 1, 'teacher, student_of, taught_by, ~taught', {
        nouns: 'teacher, instructor',
        backNouns: 'student, pupil',
        verbs: '<teach/taught, >study under',
      }),
      relation('person city', 1, 'residence, lives_in, city_of_residence', {
        nouns: 'residence, home',
        verbs: '>live in, >reside in',
      }),
      relation('museum person', 1, 'architect, designed_by, ~designed', {
        nouns: 'architect, designer',
        verbs: '<design',
      }),
      relation('museum city', 1, 'city, located_in, location', { nouns: 'city, location', verbs: '=located in' }),
      relation('city region', 1, 'part_of, region, ~contains', {
        nouns: 'region',
        verbs: '<contain, <include, >lie/lay/lain in',
      }),
      relation('painting date', 1, 'completed, completion_date, date', {
        nouns: 'date',
        verbs: '=completed in, =finished in',
      }),
      relation('painting number', 1, 'height, height_cm', { nouns: 'height' }),
      relation('city number', 1, 'population', { nouns: 'population, number of inhabitants' }),
      relation('city number', 1, 'elevation, altitude', { nouns: 'elevation, altitude' }),
    ],
  },
  {
    name: 'shipping',
    types: {
      ship: [80, 'ship, vessel, boat'],
      port: [25, 'port, harbor'],
      person: [90, 'person, sailor'],
      cargo: [12, 'cargo'],
      company: [15, 'company'],
      sea: [6, 'sea'],
    },
    relations: [
      relation('ship person', 1, 'captain, commanded_by, ~commands, ~captain_of', {
        nouns: 'captain, skipper, commander',
        verbs: '<command, <captain',
      }),
      relation('ship person', 4, 'crew, crew_member, ~serves_on', { nouns: 'crew member', verbs: '<serve on' }),
      relation('ship cargo', 2, 'carries, cargo, transports, ~carried_by', {
        nouns: 'cargo, freight, load',
        verbs: '>carry, >transport',
      }),
      relation('ship port', 1, 'destination, sails_to, bound_for', {
        nouns: 'destination',
        verbs: '>sail to, >go/went/gone to',
      }),
      relation('ship port', 1, 'origin, departs_from, port_of_origin', {
        nouns: 'origin',
        verbs: '>depart from, >come/came/come from',
      }),
      relation('ship company', 1, 'builder, built_by, ~built', { nouns: 'builder', verbs: '<build/built, <construct' }),
      relation('ship company', 1, 'insurer, insured_by, ~insures', { nouns: 'insurer', verbs: '<insure' }),
      relation('port cargo', 2, 'exports, ~exported_by', { nouns: 'export', verbs: '>export' }),
      relation('port sea', 1, 'sea, on_sea, body_of_water', { nouns: 'sea' }),
      relation('ship date', 1, 'year_built, construction_date, built_in', {
        nouns: 'construction date',
        verbs: '=built in',
      }),
      relation('ship number', 1, 'length, length_m', { nouns: 'length' }),
      relation('ship number', 1, 'weight', { nouns: 'weight' }),
      relation('person number', 1, 'age', { nouns: 'age' }),
    ],
  },
];
