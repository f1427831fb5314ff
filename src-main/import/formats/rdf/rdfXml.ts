import { streamFormat } from '../Format.js';
import { parseXml, rootElement } from '../xml/parseXml.js';

export const rdfXml = streamFormat(
  {
    id: 'rdfxml',
    name: 'RDF/XML and OWL',
    aliases: ['rdf', 'owl'],
    matches: (file) => {
      const root = rootElement(file);
      // A lone resource may stand without the rdf:RDF around it.
      return (
        root === 'RDF' || (root !== null && !/^(html|svg|graphml|gexf)$/.test(root) && /\srdf:about=/.test(file.sample))
      );
    },
  },
  async (file, reading) => {
    const { RdfXmlHandler } = await import('./RdfXmlHandler.js');
    await parseXml(file.text(reading), reading, new RdfXmlHandler(reading));
  },
);
