import type { OpenedFile } from '../input/OpenedFile.js';
import { isTar } from '../input/tarEntries.js';
import { shareOf } from './table/Table.js';
import { rootElement } from './xml/parseXml.js';

/** A kind of file that is not read. Nearly any text splits at its commas or spaces, so it has to be known to be refused. */
interface ForeignFormat {
  name: string;
  advice?: string;
  /** Used by nothing that is read. */
  extensions?: string;
  /** How the text starts, after blank lines and comments. */
  start?: RegExp;
  /** What most lines look like. */
  lines?: RegExp;
  /** A format that is read, and would otherwise be detected. */
  passesFor?: string[];
}

const asGraph = 'Save it as GraphML, GEXF or GML';
const asRdf = 'Save the ontology as RDF/XML or Turtle';
const asTable = 'Convert it to CSV or JSON';

const textFormats: ForeignFormat[] = [
  {
    name: 'a SPARQL query',
    advice: 'Import its results, or connect to its server',
    extensions: 'rq sparql ru',
    passesFor: ['turtle', 'trig'],
    start:
      /^((prefix\s+[\w.-]*:|base)\s*<[^<>]*>\s*)*(select\s+(distinct\s+|reduced\s+)?(\?|\(|\*\s*(where\s*)?\{)|(construct|ask|insert\s+data)\s*(where\s*)?\{)/i,
  },
  {
    name: 'GraphSON',
    advice: 'Write the graph as GraphML, with io("graph.xml").write()',
    passesFor: ['json'],
    start:
      /^\{[^\n]{0,2000}?"(outE|inE)"\s*:\s*\{|^[[{\s]*"@type"\s*:\s*"(g|tinker):|^\{[^]{0,2000}?"_type"\s*:\s*"vertex"/,
  },
  {
    name: 'Cytoscape CX',
    advice: 'Export the network as GraphML or Cytoscape.js JSON',
    extensions: 'cx cx2',
    passesFor: ['json'],
    start: /^\[\s*\{\s*"(numberVerification|CXVersion)"/,
  },
  { name: 'a Jupyter notebook', extensions: 'ipynb', passesFor: ['json'] },
  {
    name: 'Graphviz DOT',
    advice: 'Convert it with gv2gml',
    extensions: 'dot gv',
    start: /^(strict\s+)?(di)?graph\s*("[^"\n]*"|\w+)?\s*\{/i,
  },
  {
    name: 'a Mermaid diagram',
    extensions: 'mmd mermaid',
    start: /^(```mermaid|(graph|flowchart)[ \t]+(TB|TD|BT|RL|LR)\b|(er|class|sequence|state)Diagram\b|mindmap\s*\n)/,
  },
  { name: 'a PlantUML diagram', extensions: 'puml plantuml', start: /^@start\w+/ },
  { name: 'a Pajek network', advice: asGraph, extensions: 'paj', start: /^\*(vertices|network)\b/i },
  { name: 'a GDF (GUESS) graph', advice: asGraph, extensions: 'gdf', start: /^nodedef>/i },
  { name: 'a UCINET DL network', advice: asGraph, start: /^dl[\s,]+n\w?\s*=/i },
  { name: 'a Netdraw VNA network', advice: asGraph, start: /^\*(node|tie) (data|properties)/i },
  { name: 'a Tulip graph', advice: asGraph, extensions: 'tlp', start: /^\(tlp\b/ },
  {
    name: "Python's or JavaScript's own notation",
    advice: 'Write it with json.dump or JSON.stringify',
    start: /^[[{\s]*\{\s*('[^'\n]*'|[a-z_]\w*)\s*:|^\[[[(\s]*'[^\n]*',/i,
  },
  {
    name: 'a list of tuples',
    advice: 'Remove the brackets, and save it as CSV',
    lines: /^\[?\([^\t]*,[^\t]*\)[,;.\]]?$/,
  },
  { name: 'an LGL graph', advice: asGraph, extensions: 'lgl' },
  { name: 'a LEDA graph', advice: asGraph, start: /^LEDA\.GRAPH/ },
  { name: 'a DIMACS graph', advice: asGraph, start: /^(c\b.*\n)*p (edge|col|sp|max|cnf) \d+ \d+/ },
  { name: 'Trivial Graph Format', advice: asGraph, extensions: 'tgf', start: /^(\d+( .*)?\n)+#[ \t]*\n\d+ \d+/ },
  { name: 'a graph6 or sparse6 graph', advice: asGraph, extensions: 'g6 s6', start: /^>>(graph|sparse)6<</ },
  { name: 'a Matrix Market matrix', advice: asGraph, extensions: 'mtx' },
  {
    name: 'OWL in functional syntax',
    advice: asRdf,
    extensions: 'ofn',
    passesFor: ['turtle'],
    start: /^(Prefix\s*\(\s*[\w-]*:\s*=|Ontology\s*\()/,
  },
  {
    name: 'OWL in Manchester syntax',
    advice: asRdf,
    extensions: 'omn',
    passesFor: ['turtle'],
    start: /^(Prefix:\s+[\w-]*:\s*<|Ontology:\s*(<|\n))/,
  },
  {
    name: 'an SQL script',
    advice: 'Load it into SQLite and import that file, or export its tables as CSV',
    extensions: 'sql ddl',
    start:
      /^(create\s+(or\s+replace\s+|temp\w*\s+)?(table|database|schema|view)\s|insert\s+into\s|drop\s+(table|database)\s|alter\s+table\s|pragma\s+\w+\s*=|begin(\s+transaction)?;|set\s+[@\w]+\s*=.*;|set\s+names\s|use\s+\S+;|select\s[^]{1,500}?\sfrom\s+\w[^]{0,2000}?;)/i,
  },
  {
    name: 'a Gremlin script',
    advice: 'Run it, and write the graph as GraphML',
    extensions: 'groovy gremlin',
    start: /^(\w+\s*=\s*)?(g\.(add[VE]|V|E)\(|(graph\.addVertex|TinkerGraph\.open)\()/,
  },
  {
    name: 'a GraphQL schema or query',
    extensions: 'graphql graphqls',
    start: /^(type|query|mutation|schema)(\s+\w+)?\s*\{/,
  },
  {
    name: 'Prolog or Datalog',
    advice: 'Write its facts as a table of head, relation and tail',
    extensions: 'prolog lp',
    lines: /^[a-z]\w*\(.*\)\s*(\.|:-.*)$/,
  },
  { name: 'a GEDCOM family tree', advice: 'Export it as CSV', extensions: 'ged', start: /^0 HEAD\s*\n/ },
  { name: 'a BibTeX bibliography', advice: asTable, extensions: 'bib', start: /^@[a-z]+\s*\{[^\s,]*,/i },
  { name: 'an RIS bibliography', advice: asTable, extensions: 'ris', start: /^(TY {2}|PMID)- / },
  {
    name: 'a vCard or iCalendar file',
    advice: 'Export it as CSV',
    extensions: 'ics',
    start: /^BEGIN:V(CARD|CALENDAR)/i,
  },
  { name: 'a FASTA or FASTQ file', extensions: 'fasta fa faa fna fastq', start: /^[>@]\S.*\n[A-Z*-]{20,}\n/i },
  { name: 'a Weka ARFF file', advice: asTable, extensions: 'arff', start: /^@relation\s/i },
  { name: 'a CoNLL-U treebank', extensions: 'conllu' },
  {
    name: 'an e-mail',
    extensions: 'eml mbox',
    start: /^(From \S+ .*\n)?((From|To|Subject|Date|Received|Return-Path|MIME-Version|Message-ID): .*\n(\s.*\n)*){3}/,
  },
  { name: 'a LaTeX document', extensions: 'tex', start: /^\\(documentclass|begin|section)\b/ },
  { name: 'an RTF document', extensions: 'rtf', start: /^\{\\rtf/ },
  { name: 'a Git LFS pointer', advice: 'Fetch the file with "git lfs pull"', start: /^version https:\/\/git-lfs/ },
  {
    name: 'a TOML or INI file',
    advice: asTable,
    extensions: 'toml ini cfg conf properties env',
    lines: /^(\[+[\w. "-]+\]+|[\w.-]+ ?= ?(?!.*(\t|[,;|]\p{L})).*)$/u,
  },
  {
    name: 'YAML',
    advice: 'Convert it to JSON',
    extensions: 'yaml yml',
    lines: /^(?!.*(\t|[,;|]\S))(---|(- +)*[\w"'][\w "'./-]{0,40}:( .*)?|- .*)$/,
  },
  {
    name: 'program code',
    extensions: 'js mjs ts py rb java c h cpp cs go rs php sh ps1 r css',
    lines:
      /^([\])}]+[;,]?|(import|from|export|def|class|function|const|let|var|return|if|for|package|using|public)[ (].*[;:{()'"]|import [\w.]+|[\w.]+(\(.*\);|\s=\s(?!.*[,|]\p{L}).+))$/u,
  },
  {
    name: 'a log',
    start:
      /^(\[?\d{4}-\d\d-\d\d[T ][\d:.,Z+-]+\]? +(- )?\[?(TRACE|DEBUG|INFO|WARN|WARNING|ERROR)\b|\S+ \S+ \S+ \[\d\d\/\w{3}\/\d{4}:)/,
  },
];

const xmlFormats: [root: RegExp, name: string, advice?: string][] = [
  [/^html$/i, 'a web page', 'If it came from a download, fetch the raw file instead'],
  [/^sparql$/, 'SPARQL results in XML', 'Save them as JSON, TSV or CSV'],
  [/^trix$/i, 'TriX', 'Save it as TriG or N-Quads'],
  [/^graph$/, 'XGMML', asGraph],
  [/^gxl$/, 'GXL', asGraph],
  [/^(mxfile|mxGraphModel)$/, 'a draw.io diagram'],
  [/^svg$/, 'an SVG picture'],
  [/^Workbook$/, 'an Excel 2003 XML workbook', 'Save it as xlsx or CSV'],
  [/^FeatureCollection$/, 'Geography Markup Language'],
];

/** By their first bytes, in hex. */
const binaryFormats: [start: RegExp, name: string, advice?: string][] = [
  [/^d0cf11e0/, 'an old or password-protected Office file', 'Save it as xlsx or CSV'],
  [/^377abcaf271c/, 'a 7z archive', 'Unpack it first'],
  [/^526172211a07/, 'a RAR archive', 'Unpack it first'],
  [/^(04224d18|5d0000|1f9d|4c5a4950)/, 'an LZ4, LZMA, lzip or .Z file', 'Unpack it first'],
  [/^(1f8b|425a683.314159|fd377a585a00|28b52ffd)/, 'a file that was compressed twice', 'Unpack it first'],
  [/^255044462d/, 'a PDF document'],
  [/^(89504e47|ffd8ff|474946383[79]61)/, 'a picture'],
  [/^2448445401/, 'RDF in HDT', 'Convert it with hdt2rdf'],
  [/^(445a5631|44475631)/, 'a Neo4j dump', 'Load it into Neo4j, and export it with APOC'],
  [/^4b555a55/, 'a Kùzu database', 'Run EXPORT DATABASE, and import that folder'],
  [/^.{16}4455434b/, 'a DuckDB database', 'Export its tables as Parquet or CSV'],
  [/^(4152524f5731|4f626a01)/, 'an Arrow, Feather or Avro file', 'Save it as Parquet'],
  [/^800[2-5]/, 'a Python pickle', 'Write the graph as GraphML, or the table as Parquet'],
  [/^(894844460d|934e554d5059)/, 'an HDF5 or NumPy file'],
];

const leadingComments = /^(\s*(\/\*[^]*?\*\/;?|(#|\/\/|--\s|%).*\n))*\s*/;

/** Says what a file is and what to do, if it is in a format that is not read. `detected` is what it would pass for. */
export function describeForeign(file: OpenedFile, detected: string | null): string | null {
  const [name, advice] = foreignFormatOf(file, detected) ?? [];
  return name === undefined ? null : `this is ${name}, which cannot be imported${advice ? `. ${advice}` : ''}`;
}

function foreignFormatOf(file: OpenedFile, detected: string | null): [name: string, advice?: string] | null {
  const isUnclaimed = detected === null || detected === 'delimited';
  if (rootElement(file) === 'Ontology' && file.sample.includes('<Declaration')) return ['OWL/XML', asRdf];
  if (isUnclaimed) {
    if (isTar(file.magic)) return ['an archive inside an archive', 'Unpack it first'];
    const hex = file.magic.toString('hex');
    const binary = binaryFormats.find(([start]) => start.test(hex) && (file.encoding === null || /^255044/.test(hex)));
    if (binary) return [binary[1], binary[2]];
    // Tables of RDF terms start with "<" too, but close no tags.
    const root = /<\/[\w:.-]+\s*>|"\s*\/>|^\s*<[?!]/.test(file.sample) ? rootElement(file) : null;
    const [, name = `XML with the root <${root?.slice(0, 40)}>`, advice] =
      xmlFormats.find(([known]) => known.test(root ?? '')) ?? [];
    if (root !== null) return [name, advice];
    if (file.sample.startsWith('%%MatrixMarket')) return ['a Matrix Market matrix', asGraph];
    if (file.sample.startsWith('#!')) return ['program code'];
    if (isMarkdown(file)) return ['a Markdown document', 'If it holds a table, save the table alone'];
  }

  const start = file.sample.slice(0, 16_384).replaceAll('\r', '').replace(leadingComments, '');
  const lines = file
    .sampleLines()
    .filter((line) => !/^(#|\/\/|%|;)/.test(line))
    .slice(0, 200)
    .map((line) => line.slice(0, 500));
  // Cells may hold anything, so in a file that is named as a table only the very start can say that it is none.
  const namedAsTable = /^(csv|tsv|tab|psv)$/.test(file.extension);
  const candidates = textFormats.filter(({ passesFor }) => isUnclaimed || passesFor?.includes(detected));
  const found =
    candidates.find((format) => format.start?.test(start)) ??
    candidates.find((format) => format.extensions?.split(' ').includes(file.extension)) ??
    candidates.find((format) => !namedAsTable && shareOf(lines, (line) => format.lines?.test(line) ?? false) > 0.7);
  if (found) return [found.name, found.advice];
  return isUnclaimed && !namedAsTable && isProse(lines) ? ['running text', 'Facts are not drawn from sentences'] : null;
}

/** A Markdown table by itself is read. */
function isMarkdown(file: OpenedFile): boolean {
  const lines = file.sampleLines().filter((line) => !/^(#|```)/.test(line));
  return /^(md|markdown)$/.test(file.extension) && shareOf(lines, (line) => /[|\t]/.test(line)) < 0.5;
}

/** In sentences, each comma has a space after it. */
function isProse(lines: string[]): boolean {
  const isWords = (line: string): boolean =>
    !/[\t|]|[,;]\S/.test(line) &&
    (line.match(/(?<=\p{L}) \p{Ll}+(?=[ .,]|$)/gu)?.length ?? 0) >= (/\p{Ll}[.?!]$/u.test(line) ? 3 : 4);
  return shareOf(lines, isWords) > 0.5 && lines.some((line) => /\p{Ll}[.?!]( |$)/u.test(line));
}
