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
  /** Looser ways to say it, which a dictionary seldom ties to the relation's name. */
  loosely: { nouns?: string; verbs?: string };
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
        loosely: { nouns: 'originator, entrepreneur, pioneer', verbs: '<set/set/set up, <launch, <form' },
      }),
      relation('company person', 1, 'chief_executive, led_by, ~leads, director', {
        nouns: 'chief executive, leader, head, boss',
        verbs: '<lead/led, <run/ran/run, <head',
        loosely: { nouns: 'ceo, top manager, president, chairman', verbs: '<control, <steer' },
      }),
      relation('person company', 1, 'employer, works_for, ~employs, employed_by', {
        nouns: 'employer',
        backNouns: 'employee, worker',
        verbs: '>work for, >work at, <employ',
        loosely: { nouns: 'workplace, day job', verbs: '<hire' },
      }),
      relation('person person', 1, 'manager, reports_to, ~manages, supervisor', {
        nouns: 'manager, supervisor',
        verbs: '<manage, >report to, <supervise',
        loosely: { nouns: 'boss, superior, line head', verbs: '<oversee/oversaw/overseen, >answer to' },
      }),
      relation('company company', 1, 'owner, owned_by, ~owns, ~owner_of', {
        nouns: 'owner, proprietor',
        verbs: '<own',
        loosely: { nouns: 'parent, holding group, shareholder', verbs: '<acquire, <buy/bought, >belong to' },
      }),
      relation('company company', 2, 'supplier, supplied_by, ~supplies', {
        nouns: 'supplier, provider',
        verbs: '<supply',
        loosely: { nouns: 'vendor, contractor, wholesaler', verbs: '>buy/bought from, >order from, <deliver to' },
      }),
      relation('company city', 1, 'headquarters, based_in, headquarters_location, located_in', {
        nouns: 'headquarters, location',
        verbs: '=based in, =headquartered in, =located in',
        loosely: { nouns: 'home town, main office, address', verbs: '>operate from, >sit/sat in' },
      }),
      relation('company industry', 1, 'industry, has_industry, sector, in_industry', {
        nouns: 'industry, sector, line of business',
        loosely: { nouns: 'field, trade, market', verbs: '=active in, >specialize in' },
      }),
      relation('product company', 1, 'manufacturer, made_by, ~produces, manufactured_by', {
        nouns: 'manufacturer, maker, producer',
        verbs: '<make/made, <manufacture, <produce',
        loosely: { nouns: 'brand, factory, vendor', verbs: '<assemble, <sell/sold, <build/built' },
      }),
      relation('company date', 1, 'founding_date, inception, year_founded, founded_in', {
        nouns: 'founding date',
        verbs: '=founded in, =established in',
        loosely: { nouns: 'birthday, start', verbs: '=created in, =opened in' },
      }),
      relation('company number', 1, 'revenue, annual_revenue', {
        nouns: 'revenue, income',
        loosely: { nouns: 'turnover, sales figure, earnings' },
      }),
      relation('product number', 1, 'price, has_price', {
        nouns: 'price, cost',
        loosely: { nouns: 'sticker, retail value, charge' },
      }),
      relation('person number', 1, 'salary', {
        nouns: 'salary, wage, pay',
        loosely: { nouns: 'paycheck, compensation, income' },
      }),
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
        loosely: { verbs: '>help with, >relieve, =prescribed for, >fight/fought' },
      }),
      relation('drug gene', 2, 'target, targets, ~targeted_by', {
        nouns: 'target',
        verbs: '>target',
        loosely: { nouns: 'binding site', verbs: '>bind/bound to, >act on, >aim at' },
      }),
      relation('drug drug', 2, 'inhibits, ~inhibited_by, ~inhibitor', {
        backNouns: 'inhibitor',
        verbs: '>inhibit, >suppress',
        loosely: { verbs: '>block, >weaken, >interfere with' },
      }),
      relation('gene gene', 2, 'regulates, ~regulator, ~regulated_by', {
        backNouns: 'regulator',
        verbs: '>regulate, >control',
        loosely: { verbs: '>switch on, >influence, >modulate' },
      }),
      relation('disease gene', 1, 'cause, caused_by, ~causes, has_cause', {
        nouns: 'cause',
        verbs: '<cause, <trigger',
        loosely: { nouns: 'culprit, root, reason', verbs: '<lead/led to, >result from, >stem from' },
      }),
      relation('disease symptom', 3, 'symptoms, has_symptom, ~symptom_of', {
        nouns: 'symptom, sign',
        loosely: { nouns: 'complaint, warning signal, manifestation', verbs: '>present with, <indicate' },
      }),
      relation('disease organ', 1, 'affects, affected_organ, ~affected_by', {
        verbs: '>affect, >attack',
        loosely: { nouns: 'site, body part', verbs: '>damage, >harm, >hit/hit' },
      }),
      relation('disease disease', 1, 'subclass_of, subtype_of, ~subtypes', {
        backNouns: 'subtype, subclass',
        loosely: { nouns: 'broader class, category', verbs: '>fall/fell/fallen under' },
      }),
      relation('drug laboratory', 1, 'discovered_by, discoverer, ~discovered', {
        nouns: 'discoverer',
        verbs: '<discover, <find/found',
        loosely: { nouns: 'inventor, originator', verbs: '<invent, <identify, <isolate' },
      }),
      relation('drug date', 1, 'approval_date, approved_in, approval_year', {
        nouns: 'approval date',
        verbs: '=approved in, =authorized in',
        loosely: { nouns: 'clearance, market entry', verbs: '=cleared in, =licensed in' },
      }),
      relation('drug number', 1, 'dose, dosage', {
        nouns: 'dose, dosage',
        loosely: { nouns: 'daily amount, strength' },
      }),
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
        loosely: { nouns: 'contributor, byline', verbs: '<pen/penned, <draft, <submit/submitted' },
      }),
      relation('paper person', 1, 'reviewer, reviewed_by, ~reviewed', {
        nouns: 'reviewer, referee',
        verbs: '<review',
        loosely: { nouns: 'critic, assessor', verbs: '<check, <assess, <evaluate' },
      }),
      relation('paper paper', 3, 'cites, ~cited_by, references', {
        verbs: '>cite, >reference',
        loosely: { nouns: 'source, bibliography entry', verbs: '>mention, >build/built on, >quote' },
      }),
      relation('paper journal', 1, 'published_in, journal, venue', {
        nouns: 'journal',
        verbs: '=published in, >appear in',
        loosely: { nouns: 'outlet, magazine', verbs: '=printed in, <accept' },
      }),
      relation('paper topic', 2, 'topic, main_subject, has_keyword', {
        nouns: 'topic, subject, theme',
        verbs: '>discuss, >deal/dealt with',
        loosely: { nouns: 'focus, field, area', verbs: '>cover, >investigate, >focus on' },
      }),
      relation('paper agency', 1, 'funder, funded_by, ~funds, sponsor', {
        nouns: 'funder, sponsor',
        verbs: '<fund, <finance, <sponsor',
        loosely: { nouns: 'backer, grant giver, donor', verbs: '<pay/paid for, <support, <back' },
      }),
      relation('person university', 1, 'affiliation, affiliated_with, member_of', {
        nouns: 'affiliation, university',
        backNouns: 'member',
        verbs: '=affiliated with, >belong to',
        loosely: { nouns: 'college, institute, employer', verbs: '>teach/taught at, >work at' },
      }),
      relation('person person', 1, 'advisor, advised_by, ~advises, ~advisor_of', {
        nouns: 'advisor, mentor',
        verbs: '<advise, <mentor',
        loosely: { nouns: 'supervisor, professor, tutor', verbs: '<coach, <guide, >study under' },
      }),
      relation('journal person', 1, 'editor, edited_by, ~edits', {
        nouns: 'editor',
        verbs: '<edit',
        loosely: { nouns: 'chief, curator', verbs: '<run/ran/run, <curate' },
      }),
      relation('university country', 1, 'country, located_in', {
        nouns: 'country',
        verbs: '=located in, =situated in',
        loosely: { nouns: 'homeland, state', verbs: '=found in, >stand/stood in' },
      }),
      relation('paper date', 1, 'publication_date, year, date_published', {
        nouns: 'publication date, year',
        verbs: '=published in',
        loosely: { nouns: 'release, vintage', verbs: '=printed in, =released in' },
      }),
      relation('paper number', 1, 'pages, page_count, number_of_pages', {
        nouns: 'page count, number of pages',
        loosely: { nouns: 'length, extent' },
      }),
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
        loosely: { nouns: 'prerequisite, import', verbs: '>import, >pull in, >build/built on' },
      }),
      relation('package package', 1, 'replaces, ~replaced_by, ~successor', {
        backNouns: 'successor, replacement',
        verbs: '>replace, >supersede',
        loosely: { nouns: 'predecessor, forerunner', verbs: '>succeed, >obsolete' },
      }),
      relation('package person', 2, 'maintainer, maintained_by, ~maintains', {
        nouns: 'maintainer',
        verbs: '<maintain',
        loosely: { nouns: 'caretaker, keeper, steward', verbs: '<look after, <patch, <support' },
      }),
      relation('package person', 1, 'creator, created_by, developer, ~developed', {
        nouns: 'creator, developer',
        verbs: '<create, <develop, <build/built',
        loosely: { nouns: 'author, programmer, inventor', verbs: '<write/wrote/written, <code, <start' },
      }),
      relation('package licence', 1, 'license, licensed_under, has_license', {
        nouns: 'license',
        verbs: '=licensed under',
        loosely: { nouns: 'legal terms, copyright', verbs: '=released under, =distributed under' },
      }),
      relation('person team', 1, 'member_of, team, ~members, belongs_to', {
        nouns: 'team',
        backNouns: 'member',
        verbs: '>belong to',
        loosely: { nouns: 'squad, group, crew', verbs: '>work in, >join' },
      }),
      relation('service package', 3, 'uses, ~used_by', {
        backNouns: 'user',
        verbs: '>use',
        loosely: { nouns: 'component, building block', verbs: '>include, >call, >load' },
      }),
      relation('service team', 1, 'operator, operated_by, ~operates', {
        nouns: 'operator',
        verbs: '<operate',
        loosely: { nouns: 'administrator, owner', verbs: '<run/ran/run, <administer, <manage' },
      }),
      relation('service server', 2, 'hosted_on, runs_on, host, ~hosts', {
        nouns: 'host',
        verbs: '>run/ran/run on, <host, =hosted on',
        loosely: { nouns: 'box, computer, node', verbs: '=deployed on, >live on, =installed on' },
      }),
      relation('service date', 1, 'launch_date, launched_on, launched', {
        nouns: 'launch date',
        verbs: '=launched in',
        loosely: { nouns: 'debut, first day', verbs: '=started in, =introduced in' },
      }),
      relation('package number', 1, 'size, size_in_bytes', {
        nouns: 'size',
        loosely: { nouns: 'footprint, megabytes' },
      }),
      relation('server number', 1, 'cores, core_count', {
        nouns: 'number of cores',
        loosely: { nouns: 'processors, cpu count' },
      }),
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
        loosely: { nouns: 'artist, maker, master', verbs: '<draw/drew/drawn, <sign, <make/made' },
      }),
      relation('painting person', 1, 'restored_by, restorer, ~restored', {
        nouns: 'restorer',
        verbs: '<restore, <repair',
        loosely: { nouns: 'conservator, fixer', verbs: '<clean, <fix, <renovate' },
      }),
      relation('painting museum', 1, 'collection, exhibited_at, ~exhibits, held_by', {
        verbs: '<exhibit, <hold/held, =displayed in, =kept in',
        loosely: { nouns: 'home, keeper', verbs: '>hang/hung in, <house, <own' },
      }),
      relation('painting style', 1, 'style, has_style, art_movement', {
        nouns: 'style',
        loosely: { nouns: 'school, genre, look' },
      }),
      relation('painting material', 2, 'material, made_of, material_used', {
        nouns: 'material',
        verbs: '=made of, =made from',
        loosely: { nouns: 'medium, ingredient, fabric', verbs: '=done in, >consist of' },
      }),
      relation('painting city', 1, 'depicts, ~depicted_in, shows', {
        verbs: '>depict, >show/showed/shown, >portray',
        loosely: { nouns: 'subject, scene, view', verbs: '>feature, >capture, >picture' },
      }),
      relation('person person', 1, 'teacher, student_of, taught_by, ~taught', {
        nouns: 'teacher, instructor',
        backNouns: 'student, pupil',
        verbs: '<teach/taught, >study under',
        loosely: { nouns: 'mentor, master, professor', verbs: '<train, <coach, >learn from' },
      }),
      relation('person city', 1, 'residence, lives_in, city_of_residence', {
        nouns: 'residence, home',
        verbs: '>live in, >reside in',
        loosely: { nouns: 'address, base, whereabouts', verbs: '>stay in, >settle in, >move to' },
      }),
      relation('museum person', 1, 'architect, designed_by, ~designed', {
        nouns: 'architect, designer',
        verbs: '<design',
        loosely: { nouns: 'builder, planner', verbs: '<plan/planned, <build/built' },
      }),
      relation('museum city', 1, 'city, located_in, location', {
        nouns: 'city, location',
        verbs: '=located in',
        loosely: { nouns: 'town, address, setting', verbs: '>stand/stood in, =found in' },
      }),
      relation('city region', 1, 'part_of, region, ~contains', {
        nouns: 'region',
        verbs: '<contain, <include, >lie/lay/lain in',
        loosely: { nouns: 'district, county, surroundings', verbs: '>belong to, =found in' },
      }),
      relation('painting date', 1, 'completed, completion_date, date', {
        nouns: 'date',
        verbs: '=completed in, =finished in',
        loosely: { nouns: 'vintage, period', verbs: '=made in, =done in' },
      }),
      relation('painting number', 1, 'height, height_cm', {
        nouns: 'height',
        loosely: { nouns: 'tallness, vertical size' },
      }),
      relation('city number', 1, 'population', {
        nouns: 'population, number of inhabitants',
        loosely: { nouns: 'headcount, number of residents' },
      }),
      relation('city number', 1, 'elevation, altitude', {
        nouns: 'elevation, altitude',
        loosely: { nouns: 'height, sea level' },
      }),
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
        loosely: { nouns: 'master, chief officer, boss', verbs: '<steer, <pilot, <lead/led' },
      }),
      relation('ship person', 4, 'crew, crew_member, ~serves_on', {
        nouns: 'crew member',
        verbs: '<serve on',
        loosely: { nouns: 'deckhand, staff, hand', verbs: '<work on, <man/manned' },
      }),
      relation('ship cargo', 2, 'carries, cargo, transports, ~carried_by', {
        nouns: 'cargo, freight, load',
        verbs: '>carry, >transport',
        loosely: { nouns: 'shipment, goods, payload', verbs: '>haul, >deliver, >bring/brought' },
      }),
      relation('ship port', 1, 'destination, sails_to, bound_for', {
        nouns: 'destination',
        verbs: '>sail to, >go/went/gone to',
        loosely: { nouns: 'next stop, goal, arrival', verbs: '>head for, >travel to, >arrive at' },
      }),
      relation('ship port', 1, 'origin, departs_from, port_of_origin', {
        nouns: 'origin',
        verbs: '>depart from, >come/came/come from',
        loosely: { nouns: 'starting point, home', verbs: '>leave/left, >start at' },
      }),
      relation('ship company', 1, 'builder, built_by, ~built', {
        nouns: 'builder',
        verbs: '<build/built, <construct',
        loosely: { nouns: 'shipyard, maker, manufacturer', verbs: '<launch, <assemble, <make/made' },
      }),
      relation('ship company', 1, 'insurer, insured_by, ~insures', {
        nouns: 'insurer',
        verbs: '<insure',
        loosely: { nouns: 'underwriter, policy provider', verbs: '<cover, <underwrite/underwrote/underwritten' },
      }),
      relation('port cargo', 2, 'exports, ~exported_by', {
        nouns: 'export',
        verbs: '>export',
        loosely: { nouns: 'outgoing trade, product', verbs: '>sell/sold, >send/sent, >ship/shipped' },
      }),
      relation('port sea', 1, 'sea, on_sea, body_of_water', {
        nouns: 'sea',
        loosely: { nouns: 'ocean, coast, waters', verbs: '>face, >lie/lay/lain on' },
      }),
      relation('ship date', 1, 'year_built, construction_date, built_in', {
        nouns: 'construction date',
        verbs: '=built in',
        loosely: { nouns: 'vintage, launch', verbs: '=launched in, =finished in' },
      }),
      relation('ship number', 1, 'length, length_m', { nouns: 'length', loosely: { nouns: 'size, span' } }),
      relation('ship number', 1, 'weight', { nouns: 'weight', loosely: { nouns: 'tonnage, mass, displacement' } }),
      relation('person number', 1, 'age', { nouns: 'age', loosely: { nouns: 'number of years, seniority' } }),
    ],
  },
  {
    name: 'tennis',
    types: {
      person: [110, 'player, person'],
      club: [14, 'club'],
      city: [12, 'city, town'],
      surface: [3, 'surface'],
      hand: [2, 'hand'],
      brand: [6, 'brand'],
    },
    relations: [
      relation('person person', 1, 'coach, coached_by, trainer', {
        nouns: 'coach, trainer',
        backNouns: 'trainee',
        loosely: { nouns: 'guru, tutor, instructor' },
      }),
      relation('person person', 1, 'agent, representative', {
        nouns: 'agent, representative',
        backNouns: 'client',
        loosely: { nouns: 'negotiator, broker, handler' },
      }),
      relation('person person', 2, 'rival, opponents', {
        nouns: 'rival, opponent',
        loosely: { nouns: 'nemesis, foe, enemy' },
      }),
      relation('person person', 1, 'partner, teammate', {
        nouns: 'partner, teammate',
        loosely: { nouns: 'buddy, sidekick, ally' },
      }),
      relation('person person', 1, 'doctor, physician', {
        nouns: 'doctor, physician',
        backNouns: 'patient',
        loosely: { nouns: 'medic, healer, therapist' },
      }),
      relation('person club', 1, 'club, home_club', {
        nouns: 'club',
        backNouns: 'member',
        loosely: { nouns: 'side, society, academy' },
      }),
      relation('person city', 1, 'town_of_residence, place_of_residence', {
        nouns: 'town of residence, residence',
        loosely: { nouns: 'base, whereabouts' },
      }),
      relation('person surface', 1, 'surface, type_of_court', {
        nouns: 'surface, type of court',
        loosely: { nouns: 'ground, terrain' },
      }),
      relation('person hand', 1, 'hand, handedness', { nouns: 'hand, handedness', loosely: { nouns: 'arm, grip' } }),
      relation('person brand', 1, 'sponsor, sponsored_by', {
        nouns: 'sponsor',
        verbs: '<sponsor',
        loosely: { nouns: 'backer, endorser' },
      }),
      relation('club person', 1, 'president, chair', {
        nouns: 'president, chair',
        loosely: { nouns: 'boss, figurehead' },
      }),
      relation('person date', 1, 'date_of_debut, debut', {
        nouns: 'date of debut, debut',
        loosely: { nouns: 'first season, start' },
      }),
      relation('person number', 1, 'rank, ranking', { nouns: 'rank, ranking', loosely: { nouns: 'standing, seed' } }),
    ],
  },
];
