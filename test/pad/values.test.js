import test from 'ava';
import { build, linesOf } from '../helpers/pads.js';

const said = (turtle) =>
  linesOf(build(`sub:platform schema:name "J" ; ${turtle} .`).pad)
    .filter((line) => !/ a scpo:Platform$| schema:name "J"$/.test(line))
    .map((line) => line.replace(/^sub:platform /, ''));

const becomes = test.macro({
  title: (_, given) => given,
  exec: (t, given, ...expected) => t.deepEqual(said(given), expected),
});

for (const written of ['2050-084x', '2050084X', 'ISSN 2050\u2013084X', ' e-ISSN: 2050 084x ', 'urn:issn:2050-084X']) {
  test(becomes, `prism:issn "${written}"`, 'prism:issn "2050-084X"', 'dcterms:identifier "2050-084X"');
}
test(becomes, 'prism:eIssn 280836', 'prism:eIssn "0028-0836"', 'dcterms:identifier "0028-0836"');

const OPENALEX = '<https://openalex.org/S12>';
test(becomes, 'scpo:hasOpenalexId "V12"', `dcterms:identifier ${OPENALEX}`, `scpo:hasOpenalexId ${OPENALEX}`);
test(becomes, 'wd:id <https://www.wikidata.org/wiki/Q7>', 'dcterms:identifier wd:Q7', 'wd:id wd:Q7');
test(
  becomes,
  'prism:doi "https://doi.org/10.1000/A%2FB"',
  'prism:doi "10.1000/a/b"',
  'dcterms:identifier "10.1000/a/b"',
);
test(becomes, 'scpo:hasScopusId 21206', 'dcterms:identifier "21206"', 'scpo:hasScopusId "21206"');
test(
  becomes,
  'schema:alternateName " \\u0098The \\u009CLake\\n", " ", 1616',
  'schema:alternateName "1616"',
  'schema:alternateName "The Lake"',
);
test(becomes, 'schema:alternateName "See "@de-CH', 'schema:alternateName "See"@de-ch');
test(
  becomes,
  'schema:url "www.example.org/a", <http://example.org/b>',
  'schema:url "http://example.org/b"',
  'schema:url "https://www.example.org/a"',
);
test(becomes, 'schema:addressCountry "nz", "uk"', 'schema:addressCountry "GB"', 'schema:addressCountry "NZ"');
test(becomes, 'schema:price "1500", 1.5E3, 1500.00', 'schema:price "1500"^^xsd:integer');
test(becomes, 'schema:price "12.50"', 'schema:price "12.5"^^xsd:decimal');
test(becomes, 'scpo:isOpenAccess "yes", "1"^^xsd:boolean', 'scpo:isOpenAccess "true"^^xsd:boolean');

for (const [given, duration] of Object.entries({ P1Y: 'P12M', P18M: 'P18M', P2W: 'P14D', P0M: 'P0D', PT0S: 'P0D' })) {
  test(
    becomes,
    `fabio:hasEmbargoDuration "${given}"^^xsd:duration`,
    `fabio:hasEmbargoDuration "${duration}"^^xsd:duration`,
  );
}

const CC = 'dcterms:license <https://creativecommons.org';
test(becomes, 'dcterms:license "CC BY-NC-ND"', `${CC}/licenses/by-nc-nd/4.0/>`);
test(becomes, 'dcterms:license "cc_by_nc 3.0"', `${CC}/licenses/by-nc/3.0/>`);
test(
  becomes,
  'dcterms:license <http://creativecommons.org/licenses/by-nd-nc/2.5/es/deed.en>',
  `${CC}/licenses/by-nc-nd/2.5/es/>`,
);
test(becomes, 'dcterms:license "cc0 4.0"', `${CC}/publicdomain/zero/1.0/>`);
test(
  becomes,
  'dcterms:license [ schema:name "CC BY" ; schema:url "https://creativecommons.org/licenses/by/3.0" ]',
  `${CC}/licenses/by/3.0/>`,
);
test(
  becomes,
  'dcterms:license [ schema:name "CC BY" ; schema:url "https://creativecommons.org/licenses/by-sa/3.0" ]',
  `${CC}/licenses/by/4.0/>`,
);
test(
  becomes,
  'dcterms:license "House rules"',
  'sub:node-1 a dcterms:LicenseDocument',
  'sub:node-1 schema:name "House rules"',
  'dcterms:license sub:node-1',
);
test(
  becomes,
  'dcterms:license "", [ a dcterms:LicenseDocument ] ; dcterms:publisher [ a pro:publisher ; schema:name " " ]',
);

test('an ISSN that is not valid is kept as a plain identifier with a warning, and matches nothing', (t) => {
  const { pad, warnings } = build('sub:platform prism:issn "1234 5678", "0000-0000", "pending" .');
  t.deepEqual(pad.identifiers, []);
  t.deepEqual(
    linesOf(pad).slice(1),
    ['0000-0000', '1234-5678', 'pending'].map((text) => `sub:platform schema:identifier "${text}"`),
  );
  t.is(warnings.length, 3);
});

test('a value that cannot be normalized is left out, with a warning that quotes it', (t) => {
  const { pad, warnings } = build('sub:platform schema:name "J" ; schema:price "1,500" .');
  t.is(linesOf(pad).length, 2);
  t.deepEqual(warnings, ['"1,500" is not a price, so it is left out']);
});

test('identifiers match within their scheme, and a bare one by what it looks like', (t) => {
  const { pad } = build(`sub:platform scpo:hasScopusId "12345" ; scpo:hasMagId "12345" ; fabio:hasIssnL "0028-0836" ;
    dcterms:identifier "2050084x", <https://openalex.org/V9>, "shelf 7", "0000-0000" .`);
  t.deepEqual(pad.identifiers, [
    'id:shelf 7',
    'issn:0028-0836',
    'issn:2050-084X',
    'mag:12345',
    'openalex:S9',
    'scopus:12345',
  ]);
});

test('what a reasoner would add is stated', (t) => {
  const lines = said(`scpo:hasPolicy sub:p . sub:p a scpo:PublicationElsewhereMandatoryPolicy .
    sub:r scpo:identityPubliclyAccessible [ a scpo:OptIn ] . sub:w scpo:workPubliclyAccessible scpo:Accessible`);
  for (const line of [
    'sub:p a scpo:Policy',
    'sub:p a scpo:PublicationElsewherePolicy',
    'sub:r scpo:publiclyAccessible sub:node-1',
    'sub:w scpo:publiclyAccessible scpo:Accessible',
  ]) {
    t.true(lines.includes(line), line);
  }
});
