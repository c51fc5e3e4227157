// A small writer of Excel workbooks, for the readers' tests.
import CRC32 from "crc-32";

function le(...fields) {
  return Buffer.concat(fields.map(([value, bytes]) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes)));
}

/** A ZIP archive whose files are stored as they are. */
function zip(files) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(text)];
    const common = le(
      [20, 2],
      [0, 4],
      [0, 4],
      [CRC32.buf(data), 4],
      [data.length, 4],
      [data.length, 4],
      [name.length, 4],
    );
    bodies.push(Buffer.concat([Buffer.from("PK\x03\x04"), common, name, data]));
    directory.push(Buffer.from("PK\x01\x02"), le([20, 2]), common, Buffer.alloc(10), le([offset, 4]), name);
    offset += bodies.at(-1).length;
  }
  const list = Buffer.concat(directory);
  const end = le([0, 4], [bodies.length, 2], [bodies.length, 2], [list.length, 4], [offset, 4], [0, 2]);
  return Buffer.concat([...bodies, list, Buffer.from("PK\x05\x06"), end]);
}

function cell(value, column, row) {
  const at = `r="${String.fromCharCode(65 + column)}${row}"`;
  if (value === undefined) return "";
  if (value instanceof Date) return `<c ${at} s="1"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
  if (typeof value === "number") return `<c ${at}><v>${value}</v></c>`;
  return `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`;
}

/** `sheets` maps each sheet's name to its rows of text, numbers and dates. */
export function workbook(sheets) {
  const list = Object.entries(sheets);
  const each = (make) => list.map(([name], at) => make(at + 1, name)).join("");
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const links = each((id) => `<Relationship Id="r${id}" Type="${type}/worksheet" Target="worksheets/sheet${id}.xml"/>`);
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${each((id, name) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}<Relationship Id="s" Type="${type}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
  };
  for (const [at, [, rows]] of list.entries()) {
    const xml = rows.map(
      (row, line) => `<row r="${line + 1}">${row.map((value, column) => cell(value, column, line + 1)).join("")}</row>`,
    );
    files[`xl/worksheets/sheet${at + 1}.xml`] = `<worksheet><sheetData>${xml.join("")}</sheetData></worksheet>`;
  }
  return zip(files);
}
