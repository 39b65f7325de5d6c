// Title lists as publishers, libraries and APIs give them out. All hold the same journals, unless they say otherwise.
import zlib from 'node:zlib';
import { SAVED_AS, xlsx } from '../../helpers/containers.js';
import { jsonLines } from '../../helpers/reading.js';

const A = 'Journal of Imaginary Limnology';
const B = 'Études, l’eau';

/** Each journal's name, then its ISSNs: `e` marks an electronic one and `l` an ISSN-L. */
const PRINT_AND_ONLINE = [`${A} 2999-0017 e2999-0025`, `${B} 0028-0836`];
const UNTYPED = [`${A} 2999-0017 2999-0025`, `${B} 0028-0836`];
const ONE_EACH = [`${A} 2999-0017`, `${B} 0028-0836`];

const twoColumns = (header) => `${header}\n${A},2999-0017\n"${B}",0028-0836\n`;
const threeColumns = (header) => `${header}\n${A},2999-0017,2999-0025\n"${B}",0028-0836,\n`;
const tabs = (...rows) => rows.map((cells) => `${cells.join('\t')}\n`).join('');
const records = (shape) => [shape(A, ['2999-0017', '2999-0025'], 1), shape(B, ['0028-0836'], 2)];
const plain = records((title, issn, id) => ({ id, title, issn }));
const json = (value) => JSON.stringify(value, undefined, 1);

const KBART = ['publication_title', 'print_identifier', 'online_identifier', 'date_first_issue_online', 'title_url'];

export const TITLE_LISTS = {
  'a title and an ISSN': [twoColumns('title,issn'), ONE_EACH],
  'one journal': [`Title,ISSN\n${A},2999-0017`, [ONE_EACH[0]]],
  'headers with spaces and capitals': [twoColumns(' JOURNAL TITLE , ISSN No. '), ONE_EACH],
  'headers in Russian': [twoColumns('Название журнала,ISSN'), ONE_EACH],
  'headers in Chinese': [twoColumns('期刊名称,国际标准刊号'), ONE_EACH],
  'headers that say nothing': [twoColumns('A,B'), ONE_EACH],
  'no header': [`${A},2999-0017\n"${B}",0028-0836\n`, ONE_EACH],
  'headers that JSON-LD would misread': [threeColumns('dc:title,ISSN (print/paper),@eissn'), PRINT_AND_ONLINE],
  'pISSN and eISSN': [threeColumns('Journal,pISSN,eISSN'), PRINT_AND_ONLINE],
  'ISSN and E-ISSN': [threeColumns('Name,ISSN,E-ISSN'), PRINT_AND_ONLINE],
  'print and online in brackets': [threeColumns('Source title,ISSN (Print),ISSN (Online)'), PRINT_AND_ONLINE],
  'ISSN in Spanish': [threeColumns('Revista,ISSN impreso,ISSN en línea'), PRINT_AND_ONLINE],
  'two columns of one name': [threeColumns('Title,ISSN,ISSN'), UNTYPED],
  'print and online under a band': [`,ISSN,ISSN\n${threeColumns('Title,Print,Online')}`, PRINT_AND_ONLINE],
  'an ISSN-L': [twoColumns('Title,ISSN-L'), [`${A} l2999-0017`, `${B} l0028-0836`]],
  'ISSNs that became numbers': [`Title,ISSN\n${A},29990017\n"${B}",280836\n`, ONE_EACH],
  'several ISSNs in a cell': [`Rank;Title;Issn;SJR\n1;${A};"29990017, 29990025";1,5\n2;${B};00280836;0,2\n`, UNTYPED],
  'dashes for missing ISSNs': [`Title,ISSN,eISSN\n${A},2999-0017,2999-0025\n"${B}",0028-0836,-\n`, PRINT_AND_ONLINE],
  'a journal without an ISSN': [`${twoColumns('Title,ISSN')}Newsletter,\n`, [...ONE_EACH, 'Newsletter']],
  'a journal twice': [`${twoColumns('Title,ISSN')}${A},2999-0017\n`, ONE_EACH],
  'an index column without a name': [`,title,issn\n0,${A},2999-0017\n1,"${B}",0028-0836\n`, ONE_EACH],
  'a publisher before the title': [
    `Publisher Name,Abbreviated title,Journal Name,ISSN,Former title,Former ISSN\nP,J Im,${A},2999-0017,Old,2999-0033\nP,Ét,"${B}",0028-0836,,\n`,
    ONE_EACH,
  ],
  'a banner and a footnote': [
    `Price list 2027,,\nAll prices in EUR,,\n,,\nTitle,ISSN,Price\n${A},2999-0017,10\n"${B}",0028-0836,20\n,,\n* Prices exclude VAT,,\n`,
    ONE_EACH,
  ],
  'a total under the table': [`Title,ISSN,Price\n${A},2999-0017,10\n"${B}",0028-0836,20\nTotal,,30\n`, ONE_EACH],
  'a German Excel export': [
    SAVED_AS['Windows-1252'](`sep=;\r\nTitel;Verlag;ISSN\r\n${A};Müller;2999-0017\r\n${B};Müller;0028-0836\r\n`),
    ONE_EACH,
  ],
  'KBART with a book and a gap in coverage': [
    tabs(
      [...KBART, 'title_id', 'preceding_publication_title_id'],
      [A, '2999-0017', '2999-0025', '1990-01-01', 'https://a.example/', 'jil', '2999-0033'],
      [A, '2999-0017', '2999-0025', '2005-01-01', 'https://a.example/', 'jil', ''],
      [B, '0028-0836', '', '2001-01-01', 'https://b.example/', 'eau', ''],
      ['A Book', '978-0-00-000000-2', '9780000000019', '', 'https://c.example/', 'book', ''],
    ),
    [PRINT_AND_ONLINE[0], ...PRINT_AND_ONLINE, 'A Book'],
  ],
  'a COUNTER report': [
    tabs(
      ['Report_Name', 'Journal Requests'],
      ['Report_ID', 'TR_J1'],
      ['Release', '5'],
      ['Institution_Name', 'A library'],
      [],
      ['Title', 'Publisher', 'DOI', 'Print_ISSN', 'Online_ISSN', 'Metric_Type', 'Reporting_Period_Total'],
      [A, 'P', '', '2999-0017', '2999-0025', 'Total_Item_Requests', 7],
      [B, 'P', '', '0028-0836', '', 'Total_Item_Requests', 2],
    ),
    PRINT_AND_ONLINE,
  ],
  'article charges, a row a paper': [
    `doi,title,journal_full_title,issn,euro\n10.1/a,On lakes,${A},2999-0017,900\n10.1/b,On water,"${B}",0028-0836,800\n`,
    ONE_EACH,
  ],
  'a workbook with a cover': [
    xlsx({
      About: [['Our journals'], ['Updated monthly']],
      Titles: [['Title list'], [], ['No.', 'Title', 'ISSN', 'eISSN'], [1, A, 29990017, '2999-0025'], [2, B, 280836]],
    }),
    PRINT_AND_ONLINE,
  ],

  'a JSON array': [json(plain), UNTYPED],
  'gzipped JSON Lines': [zlib.gzipSync(jsonLines(plain)), UNTYPED],
  'one JSON record': [json(plain[0]), [UNTYPED[0]]],
  'records deep in a reply': [json({ status: 'ok', links: [{ rel: 'next' }], data: { journals: plain } }), UNTYPED],
  'records in a titled catalogue': [json({ id: 'cat', title: 'Our catalogue', journals: plain }), UNTYPED],
  'records under a key with a dot': [json({ 'org.example': { items: plain } }), UNTYPED],
  'records under their ids': [json({ journals: { j1: plain[0], j2: plain[1] } }), UNTYPED],
  'records under their names': [json({ journals: { limnology: plain[0], eau: plain[1] } }), UNTYPED],
  'pages as lines': [jsonLines(plain.map((record, page) => ({ page, results: [record] }))), UNTYPED],
  'journals grouped by publisher': [
    json({ publishers: plain.map((record) => ({ name: `Press ${record.id}`, journals: [record] })) }),
    UNTYPED,
  ],
  'an array of publishers with journals': [json([{ id: 'p', name: 'Press', journals: plain }]), UNTYPED],
  'search hits': [json({ hits: { total: 2, hits: plain.map((_source) => ({ _id: _source.id, _source })) } }), UNTYPED],
  'JSON:API': [
    json({ data: records((name, issns, id) => ({ type: 'journal', id, attributes: { name, issns } })) }),
    UNTYPED,
  ],
  'lists of titles and typed ISSNs': [
    json({
      message: {
        items: records((title, issns) => ({
          title: [title],
          publisher: { name: 'P' },
          'issn-type': issns.map((value) => ({ value, type: 'print' })),
        })),
      },
    }),
    UNTYPED,
  ],
  'identifiers of several kinds in one list': [
    json(
      records((name, issns, id) => ({
        name,
        identifiers: [
          { type: 'doi', value: `10.1/${id}` },
          { type: 'zdb', value: `${id}23456-7` },
          ...issns.map((value) => ({ type: 'issn', value })),
        ],
      })),
    ),
    UNTYPED,
  ],
  'titles by language, and ISSNs by medium': [
    json(records((en, [print, online]) => ({ subject: 'Science', title: { en }, issn: { print, online } }))),
    PRINT_AND_ONLINE,
  ],
  'a publisher with a name and a title deeper down': [
    json(records((title, issn) => ({ publisher: { name: 'P' }, editor: { title: 'Dr' }, meta: { title, issn } }))),
    UNTYPED,
  ],
  'JSON-LD of its own': [
    json({
      '@context': 'https://schema.example/',
      '@graph': records((name, issn, id) => ({ '@id': `urn:j:${id}`, '@type': 'Periodical', name, issn })),
    }),
    UNTYPED,
  ],
  'SPARQL results': [
    json({
      head: { vars: ['title', 'issn'] },
      results: {
        bindings: records((title, [issn]) => ({
          title: { type: 'literal', value: title },
          issn: { type: 'literal', value: issn },
        })),
      },
    }),
    ONE_EACH,
  ],
};
