import type { OperatorFunction } from 'rxjs';
import type { Json } from '../base/json.js';
import type { SourceRecord } from '../base/record.js';
import { rejectOf } from './reject.js';
import type { Reporter } from './scope.js';
import { stage } from './stage.js';

/**
 * An operator that converts one record at a time. A record on which `convert` throws is rejected under the name
 * of the step, and one for which it returns nothing is skipped. `notices` are given once a run.
 */
export function recordStep<In extends SourceRecord<unknown>, Out>(
  step: string,
  convert: (record: In, reporter: Reporter) => Out | undefined | Promise<Out | undefined>,
  notices: readonly (string | undefined)[] = [],
): OperatorFunction<In, Out> {
  return stage((reporter) => {
    for (const notice of notices) if (notice) reporter.notice(notice);
    const keep = (result: Out | undefined): Out[] => (result === undefined ? [] : [result]);
    return (record) => {
      const reject = (error: unknown): Out[] => {
        reporter.reject(rejectOf(record, step, error, record.data as Json));
        return [];
      };
      try {
        const result = convert(record, reporter);
        return result instanceof Promise ? result.then(keep, reject) : keep(result);
      } catch (error) {
        return reject(error);
      }
    };
  });
}
