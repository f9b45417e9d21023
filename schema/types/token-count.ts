import { illegalArgument } from '../../base/errors.ts';
import { UNMETERED } from '../../base/meter.ts';
import { flag, readText, TEXT } from '../fields/parameters.ts';
import { type FieldType, VALUE_PARAMETERS } from './field-type.ts';
import { integerCodec, signed } from './integer.ts';
import { numberMapper } from './number.ts';

export const tokenCountType: FieldType = {
  parameters: { ...VALUE_PARAMETERS, analyzer: TEXT, enable_position_increments: flag(true) },
  create(common, mapping, { analysis }) {
    if (mapping.analyzer === undefined) throw illegalArgument('[analyzer] is required');
    const analyzer = analysis.analyzer(String(mapping.analyzer));
    const integers = integerCodec(signed(32), true);
    const countsGaps = mapping.enable_position_increments !== false;
    const mapper = numberMapper(common, {
      ...integers,
      read(value) {
        const { tokens, endPosition } = analyzer.stream(readText(value), UNMETERED);
        return countsGaps ? endPosition : new Set(tokens.map(({ position }) => position)).size;
      },
    });
    // The `null_value` is a count, not a text to count the words of.
    return { ...mapper, readNull: integers.read };
  },
};
