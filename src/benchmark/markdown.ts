import { describeConditions, describeRates } from './headline.ts';
import {
  checkLines,
  crowdSection,
  modelSection,
  type SavedReport,
  savedSection,
  shapeSection,
  stageSection,
  sweepSection,
} from './sections.ts';
import { describeAdapter, type Table, timesTable } from './tables.ts';
import type { Report } from './types.ts';

/** Inline markup, what would start a block, and what would make an address a link. */
const MARKUP = /[\\`*_[\]<>|~&#$@]|^[-+=]|(?<=^\d+)[.)](?= |$)|:(?=\S)|(?<=www)\./gi;

/** Names come from files, and must stay text on one line. */
function escape(text: string): string {
  return text.replace(/\s+/g, ' ').trim().replace(MARKUP, '\\$&');
}

function formatTable({ head, rows, wordColumns }: Table): string {
  const rule = head.map((_, i) => (i < wordColumns ? '---' : '---:'));
  const lines = [head.map(escape), rule, ...rows.map((row) => row.map(escape))];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function toMarkdown(report: Report, saved?: SavedReport): string {
  const { environment, headline } = report;
  const [verdict, ...faults] = checkLines(report).map(escape);
  const sections = [
    shapeSection(report),
    savedSection(report, saved),
    ...[sweepSection, crowdSection, modelSection, stageSection].map((section) => section(report)),
  ].filter((each) => each !== undefined);
  const blocks = [
    '## Rastrum benchmark',
    headline && `**${escape(describeRates(headline))}**`,
    verdict && `**${verdict}**`,
    ...faults,
    headline && escape(describeConditions(headline)),
    `- Adapter: ${escape(describeAdapter(environment))}\n- Browser: ${escape(environment.browser)}`,
    headline && formatTable(timesTable([headline])),
    ...sections.flatMap(({ title, lines, table }) => [
      `### ${title}`,
      ...lines.map(escape),
      table && formatTable(table),
    ]),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
