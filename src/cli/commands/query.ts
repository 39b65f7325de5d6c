import { UsageError } from '../../base/errors.js';
import { checkFormat, type AnswerFormat } from '../../sparql/formats/write.js';
import type { Invocation } from '../invocation.js';
import { runQuery } from '../query/output.js';
import { prompt } from '../query/prompt.js';
import { openTarget } from '../query/target.js';
import { queryText } from '../query/text.js';

export async function run(call: Invocation): Promise<void> {
  const { settings } = call;
  const format = (settings.format ?? (settings.json ? 'json' : 'table')) as AnswerFormat;
  if (settings.flags.json && format !== 'json') throw new UsageError(`--json does not go with --format=${format}`);

  const text = await queryText(call);
  if (text === undefined) return prompt(await openTarget(call), format, call.terminal);
  checkFormat(text, format);
  await runQuery(await openTarget(call, text), text, format, call.terminal);
}
