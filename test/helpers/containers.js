// Writes zip, tar, xlsx and CSV files in memory, and text in the encodings that people's programs save.
import zlib from 'node:zlib';

function numbers(...fields) {
  return Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

export function zip(files, { method = 8, flags = 0x800 } = {}) {
  const [members, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = method === 8 ? zlib.deflateRawSync(data) : data;
    const sizes = numbers([4, zlib.crc32(data)], [4, packed.length], [4, data.length], [2, name.length], [2, 0]);
    const common = Buffer.concat([numbers([2, 20], [2, flags], [2, method], [4, 0]), sizes]);
    members.push(Buffer.concat([Buffer.from('PK\x03\x04'), common, name, packed]));
    directory.push(
      Buffer.concat([Buffer.from('PK\x01\x02\x14\0'), common, Buffer.alloc(10), numbers([4, offset]), name]),
    );
    offset += members.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = numbers([4, 0], [2, members.length], [2, members.length], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...members, listing, Buffer.from('PK\x05\x06'), end]);
}

function tarEntry(name, content, type) {
  const data = Buffer.from(content);
  const header = Buffer.alloc(512);
  header.write(name, 0, 100);
  header.write(data.length.toString(8).padStart(11, '0'), 124);
  header.write(`        ${type}`, 148);
  header.write('ustar\x0000', 257);
  header.write(
    `${header
      .reduce((sum, byte) => sum + byte)
      .toString(8)
      .padStart(6, '0')}\0`,
    148,
  );
  return Buffer.concat([header, data, Buffer.alloc(-data.length & 511)]);
}

export function tar(files, { longNames = 'gnu' } = {}) {
  const longName = (name) =>
    longNames === 'gnu'
      ? tarEntry('././@LongLink', `${name}\0`, 'L')
      : tarEntry('PaxHeader', `${name.length + 10} path=${name}\n`, 'x');
  const entries = Object.entries(files).flatMap(([name, content]) => [
    ...(name.length > 100 ? [longName(name)] : []),
    tarEntry(name, content, name.endsWith('/') ? '5' : '0'),
  ]);
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

const letter = (index) => String.fromCharCode(65 + index);
const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * A workbook from rows by sheet name. A cell is a string, a number, a boolean, or `{ attributes, xml, link }` for any
 * other form. Style 1 is a built-in date format, style 2 a date format of the user's, and style 3 `0000-0000`.
 */
export function xlsx(sheets, { properties = '', main = 'xl/workbook.xml' } = {}) {
  const strings = [];
  const relations = (list) =>
    `<Relationships>${list.map(([id, type, target, mode = 'Internal']) => `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}" TargetMode="${mode}"/>`).join('')}</Relationships>`;
  const cellXml = (cell, reference) => {
    if (cell === '') return '';
    if (typeof cell === 'string') return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === 'object') return `<c r="${reference}" ${cell.attributes ?? ''}>${cell.xml}</c>`;
    return `<c r="${reference}" t="${typeof cell === 'boolean' ? 'b' : 'n'}"><v>${Number(cell)}</v></c>`;
  };

  const xl = main.startsWith('xl/') ? '' : '/xl/';
  const parts = {};
  const names = Object.keys(sheets);
  for (const [index, name] of names.entries()) {
    const links = [];
    const rows = sheets[name].map((cells, row) => {
      const xml = cells.map((cell, column) => {
        const reference = `${column < 26 ? '' : letter(column / 26 - 1)}${letter(column % 26)}${row + 1}`;
        if (cell.link) links.push([reference, 'hyperlink', cell.link, 'External']);
        return cellXml(cell, reference);
      });
      return `<row r="${row + 1}">${xml.join('')}</row>`;
    });
    const linked = links.map(([reference]) => `<hyperlink ref="${reference}" r:id="${reference}"/>`).join('');
    parts[`xl/worksheets/sheet${index}.xml`] =
      `<worksheet><sheetData>${rows.join('')}</sheetData><hyperlinks>${linked}</hyperlinks></worksheet>`;
    parts[`xl/worksheets/_rels/sheet${index}.xml.rels`] = relations(links);
  }
  const listed = names.map(
    (name, index) => `<sheet name="${name}" r:id="s${index}"${name === 'hidden' ? ' state="hidden"' : ''}/>`,
  );
  return zip({
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': relations([['main', 'officeDocument', main]]),
    [main]: `<workbook><workbookPr ${properties}/><sheets>${listed.join('')}</sheets></workbook>`,
    [main.replace(/[^/]+$/, '_rels/$&.rels')]: relations([
      ...names.map((_, index) => [`s${index}`, 'worksheet', `${index % 2 ? '/xl/' : xl}worksheets/sheet${index}.xml`]),
      ['strings', 'sharedStrings', `${xl}sharedStrings.xml`],
      ['styles', 'styles', `${xl}styles.xml`],
    ]),
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\-mm\\-yyyy"/><numFmt numFmtId="165" formatCode="0000\\-0000"/></numFmts>' +
      '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    ...parts,
  });
}

export function csv(rows, delimiter = ',', quotesAll = false) {
  const quote = (cell) =>
    quotesAll || cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => `${cells.map(String).map(quote).join(delimiter)}\n`).join('');
}

const WINDOWS_1252 = { '€': '\x80', '’': '\x92', '“': '\x93', '”': '\x94', '–': '\x96' };

/** Ways in which the same text gets saved. */
export const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 LE without a mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[€’“”–]/g, (character) => WINDOWS_1252[character]),
      'latin1',
    ),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
  'blank lines around it': (text) => Buffer.from(`\n \n${text}\n\n`),
  gzip: (text) => zlib.gzipSync(text),
  zip: (text) => zip({ data: text }),
  'tar.gz': (text) => zlib.gzipSync(tar({ data: text })),
};
