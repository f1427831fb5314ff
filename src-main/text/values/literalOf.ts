import { guessLiteral, type Literal, literalId } from '../meaning/literals.js';
import { xsd } from '../meaning/namespaces.js';
import type { Value } from './Value.js';
import { valueOf } from './valueOf.js';

const dateTypes = { year: 'gYear', month: 'gYearMonth', day: 'date', time: 'dateTime' };

/** The literal that shows as `written` and whose id gives `value`. It has a standard datatype wherever one will do. */
export function literalOf(value: Value, written: string): Literal {
  switch (value.type) {
    case 'number': {
      const standard = value.unit === undefined && Number(written) === value.number ? guessLiteral(written) : null;
      if (standard?.datatype) return standard;
      const unit = value.unit === undefined ? '' : `:${encodeURIComponent(value.unit)}`;
      return { value: written, datatype: `urn:frag:number:${value.number}${unit}` };
    }
    case 'date':
    case 'time': {
      const standard = xsd + (value.type === 'date' ? dateTypes[value.precision] : 'time');
      return { value: written, datatype: written === value.iso ? standard : `urn:frag:${value.type}:${value.iso}` };
    }
    case 'boolean':
      return {
        value: written,
        datatype: written === String(value.truth) ? `${xsd}boolean` : `urn:frag:boolean:${value.truth}`,
      };
    case 'text':
      return textLiteral(written);
  }
}

/** Text that stays text, even if it looks like a number or a date. */
export function textLiteral(text: string): Literal {
  const looksTyped = /^[-+.\d]|^(true|false)$/.test(text) && valueOf(literalId({ value: text })).type !== 'text';
  return looksTyped ? { value: text, datatype: 'urn:frag:text' } : { value: text };
}
