import { strToU8, zipSync } from 'fflate';
import { COLUMNS } from './columns.js';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const HEADER_ROW = 6;
const LAST_ROW = 5000;
const FIRST_FLAG = COLUMNS.findIndex(({ category }) => category !== 'Metadata');
const BANNER =
  'Fill in B1 (your URL), B2 (the date) and B3 (the licence of this sheet, such as cc0). ' +
  'Then give one journal a row: 1 for yes, 0 for no, empty for unknown.';

/** The positions of the formats in `STYLES`. As text, an ISSN keeps its zeros and does not become a date. */
const STYLE = { plain: 0, text: 1, date: 2, label: 3, header: 4 };
const STYLES = `<styleSheet xmlns="${MAIN}">
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="5">
<xf xfId="0"/>
<xf xfId="0" numFmtId="49" applyNumberFormat="1"/>
<xf xfId="0" numFmtId="164" applyNumberFormat="1" applyAlignment="1"><alignment horizontal="left"/></xf>
<xf xfId="0" fontId="1" applyFont="1"/>
<xf xfId="0" fontId="1" applyFont="1" applyAlignment="1"><alignment wrapText="1" vertical="top"/></xf>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** The workbook that a publisher fills in, as the bytes of an xlsx file. */
export function emptySheet(): Uint8Array {
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>
</Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATION}">
<sheets><sheet name="Peer review" sheetId="1" r:id="rId1"/></sheets>
</workbook>`,
    'xl/styles.xml': STYLES,
    'xl/worksheets/sheet1.xml': worksheet(),
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(declaration + xml)])));
}

function relationships(targets: Record<string, string>): string {
  const links = Object.entries(targets).map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${links.join('')}</Relationships>`;
}

type Cell = readonly [text: string, style: number];

function worksheet(): string {
  const rows: Cell[][] = [
    [
      ['creator', STYLE.label],
      ['', STYLE.text],
    ],
    [
      ['date', STYLE.label],
      ['', STYLE.date],
    ],
    [
      ['license', STYLE.label],
      ['', STYLE.text],
    ],
    [[BANNER, STYLE.plain]],
    COLUMNS.map(({ category }, index) => [category === COLUMNS[index - 1]?.category ? '' : category, STYLE.label]),
    COLUMNS.map(({ name }) => [name, STYLE.header]),
  ];
  const flags = `${reference(FIRST_FLAG, HEADER_ROW + 1)}:${reference(COLUMNS.length - 1, LAST_ROW)}`;
  return `<worksheet xmlns="${MAIN}">
<sheetViews><sheetView workbookViewId="0">
<pane xSplit="1" ySplit="${HEADER_ROW}" topLeftCell="${reference(1, HEADER_ROW + 1)}" activePane="bottomRight" state="frozen"/>
</sheetView></sheetViews>
<cols>
<col min="1" max="2" width="36" customWidth="1" style="${STYLE.text}"/>
<col min="3" max="${FIRST_FLAG}" width="18" customWidth="1" style="${STYLE.text}"/>
<col min="${FIRST_FLAG + 1}" max="${COLUMNS.length}" width="15" customWidth="1"/>
</cols>
<sheetData>${rows.map((cells, index) => row(cells, index + 1)).join('\n')}</sheetData>
<dataValidations count="1">
<dataValidation type="list" allowBlank="1" showErrorMessage="1" error="Enter 1, 0 or nothing." sqref="${flags}">
<formula1>"1,0"</formula1>
</dataValidation>
</dataValidations>
</worksheet>`;
}

function row(cells: readonly Cell[], number: number): string {
  const xml = cells.map(([text, style], column) => {
    const start = `<c r="${reference(column, number)}" s="${style}"`;
    const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    return text ? `${start} t="inlineStr"><is><t>${escaped}</t></is></c>` : `${start}/>`;
  });
  return `<row r="${number}"${number === HEADER_ROW ? ' ht="48" customHeight="1"' : ''}>${xml.join('')}</row>`;
}

/** A cell's name, such as `B7`. Columns count from 0. */
function reference(column: number, row: number): string {
  const letter = (index: number): string => String.fromCharCode(65 + index);
  return `${column < 26 ? '' : letter(Math.floor(column / 26) - 1)}${letter(column % 26)}${row}`;
}
