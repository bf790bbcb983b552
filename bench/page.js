// Writes the tables of docs/measurements.md. Each has a section, whose heading and opening words are left as they are.
import { readFileSync, writeFileSync } from 'node:fs';

/** The manual's limit. A table that would pass it is written without padding. */
const LONGEST_LINE = 160;
/** What a benchmark writes of a section: the command, the machines and the table. */
const WRITTEN = /^- Command: .*\n((?:- Machine: .*\n)+)\n((?:\|.*\n?)+)/m;

const lineOf = (cells) => `| ${cells.join(' | ')} |`;
const cellsOf = (line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());

function format(columns, rows) {
  const widths = columns.map((name, i) => Math.max(3, name.length, ...rows.map((row) => row[i].length)));
  const lines = (sizes) =>
    [columns, sizes.map((size) => '-'.repeat(size)), ...rows].map((cells) =>
      lineOf(cells.map((cell, i) => cell.padEnd(sizes[i]))),
    );
  const padded = lines(widths);
  return (padded[0].length > LONGEST_LINE ? lines(widths.map(() => 3)) : padded).join('\n');
}

/** A section's machines, and its rows under `columns`, which may have changed since it was written. */
function read(section, columns) {
  const match = WRITTEN.exec(section);
  if (!match) return { machines: [], rows: [] };
  const [names, , ...rows] = match[2].trim().split('\n').map(cellsOf);
  return {
    machines: match[1].match(/(?<=^- Machine: ).*/gm),
    rows: rows.map((row) => columns.map((name) => row[names.indexOf(name)] ?? '')),
  };
}

/** One run of one benchmark. Every row is saved as it comes, so a run that fails or is stopped loses nothing. */
export class Recording {
  #tables = [];
  #partial = false;

  constructor({ path, command, machine, print = console.log }) {
    Object.assign(this, { path, command, machine, print });
  }

  /** Begins a table, and returns the function that adds a row. The `settings` columns come first, and tell the rows apart. */
  table(title, settings, figures) {
    const table = { title, columns: [...settings, ...figures], keyLength: settings.length, rows: [] };
    const { columns, rows } = table;
    this.#tables.push(table);
    return (cells) => {
      if (cells.length !== columns.length)
        throw new Error(`"${title}" has ${columns.length} columns, and a row has ${cells.length}`);
      if (rows.length === 0) this.print(`\n${title}\n\n${format(columns, [])}`);
      this.print(lineOf(cells));
      rows.push(cells.map(String));
      this.#save(table, true);
    };
  }

  /** Says that a row was left out, so that the page keeps the rows which this run does not measure. */
  skip() {
    this.#partial = true;
  }

  /** After a run that left nothing out, any other row in its tables is of a case that no longer exists. */
  finish() {
    for (const table of this.#tables) if (table.rows.length > 0) this.#save(table, this.#partial);
  }

  #save({ title, columns, keyLength, rows }, keepOthers) {
    const sections = readFileSync(this.path, 'utf8')
      .replaceAll('\r\n', '\n')
      .split(/^(?=## )/m);
    let index = sections.findIndex((section) => section.startsWith(`## ${title}\n`));
    if (index < 0) index = sections.push(`## ${title}\n`) - 1;
    const earlier = read(keepOthers ? sections[index] : '', columns);
    const merged = new Map([...earlier.rows, ...rows].map((row) => [row.slice(0, keyLength).join('|'), row]));
    const machines = new Set([...(merged.size > rows.length ? earlier.machines : []), this.machine]);
    const origin = [`- Command: \`${this.command}\``, ...[...machines].map((machine) => `- Machine: ${machine}`)];
    const written = `${origin.join('\n')}\n\n${format(columns, [...merged.values()])}\n`;
    sections[index] = WRITTEN.test(sections[index])
      ? sections[index].replace(WRITTEN, () => written)
      : `${sections[index].trimEnd()}\n\n${written}`;
    writeFileSync(this.path, `${sections.map((section) => section.trimEnd()).join('\n\n')}\n`);
  }
}
