/** The values of `java.time`. */
import { COST } from '../../../base/costs.ts';
import type { Json } from '../../../base/json.ts';
import { dateFormat, fromEpochNanos, toEpochNanos } from '../../../schema/dates/date-format.ts';
import { findTimeZone, MAX_MILLIS, type TimeZone, UTC } from '../../../schema/dates/time-zone.ts';
import type { Run } from '../values/run.ts';
import { asString, fail, Instance, quoted, type Value, wrongType } from '../values/value.ts';

export type MomentType = 'ZonedDateTime' | 'Instant' | 'LocalDateTime' | 'LocalDate' | 'Date';

/** A local date or time is held as if it were in UTC. */
export class Moment extends Instance {
  constructor(
    readonly type: MomentType,
    readonly millis: number,
    /** Within the millisecond. */
    readonly nanos = 0,
    readonly zone: TimeZone = UTC,
    /** A field's value always prints its milliseconds. */
    private readonly isOfField = false,
  ) {
    super();
    if (!(Math.abs(millis) < 0.99 * MAX_MILLIS)) fail('DateTimeException', 'a date is out of range');
  }

  static ofNanos(type: MomentType, total: bigint, zone?: TimeZone, isOfField?: boolean): Moment {
    const { millis, nanos } = fromEpochNanos(total);
    return new Moment(type, millis, nanos, zone, isOfField);
  }

  /** The reading of its zone's clocks, as if that were UTC. */
  get local(): number {
    return this.millis + this.zone.offsetAt(this.millis);
  }

  get nanoOfSecond(): number {
    return (((this.millis % 1000) + 1000) % 1000) * 1e6 + this.nanos;
  }

  at(millis: number, nanos = this.nanos): Moment {
    return new Moment(this.type, millis, nanos, this.zone);
  }

  override rank(): bigint {
    return toEpochNanos(this);
  }

  override json(): Json {
    if (this.type === 'LocalDate') return this.text();
    return dateFormat().format(this.millis, this.zone, this.nanos);
  }

  override text(): string {
    if (this.isOfField) return String(this.json());
    const [date, clock] = new Date(this.local).toISOString().slice(0, -5).split('T');
    if (this.type === 'LocalDate') return date;
    const fraction = `.${String(this.nanoOfSecond).padStart(9, '0')}`.replace(/(000)+$/, '').replace(/\.$/, '');
    if (this.type === 'Instant' || this.type === 'Date') return `${date}T${clock}${fraction}Z`;
    const local = `${date}T${fraction === '' ? clock.replace(/:00$/, '') : clock + fraction}`;
    if (this.type === 'LocalDateTime') return local;
    const offset = dateFormat('XXX').format(this.millis, this.zone);
    return local + offset + (/^(Z$|[+-])/.test(this.zone.id) ? '' : `[${this.zone.id}]`);
  }
}

export const asMoment = (value: Value): Moment => (value instanceof Moment ? value : wrongType(value, 'a date'));

export class Zone extends Instance {
  readonly type = 'ZoneId';

  constructor(readonly zone: TimeZone) {
    super();
  }

  override text(): string {
    return this.zone.id;
  }
}

export const asZone = (value: Value): TimeZone => (value instanceof Zone ? value.zone : wrongType(value, 'a [ZoneId]'));

/** The regions whose rules have been paid for. One that the cache has dropped comes back as a new function. */
const loaded = new WeakSet<TimeZone['offsetAt']>();

export function zoneNamed(name: Value, run: Run): TimeZone {
  const id = asString(name);
  const zone = id.length > 64 ? undefined : findTimeZone(id);
  run.spend(zone && (zone.fixed || loaded.has(zone.offsetAt)) ? COST.formattedValue : COST.read);
  if (!zone) return fail('DateTimeException', `${quoted(id)} is not a time zone`);
  if (zone.fixed) return zone.id === id ? zone : { ...zone, id };
  loaded.add(zone.offsetAt);
  return zone;
}

/** A constant of an enum. */
export class Constant extends Instance {
  constructor(
    readonly type: string,
    readonly name: string,
  ) {
    super();
  }

  override text(): string {
    return this.name;
  }

  override json(): Json {
    return this.name;
  }
}

/** A day of the week or a month. It also serves as its number, which older scripts expect of `dayOfWeek`. */
export class NumberedConstant extends Constant {
  constructor(
    type: string,
    name: string,
    private readonly number: number,
  ) {
    super(type, name);
  }

  override rank(): number {
    return this.number;
  }

  override integer(): number {
    return this.number;
  }
}

export const nameOfConstant = (value: Value, type: string): string =>
  value instanceof Constant && value.type === type ? value.name : wrongType(value, `a [${type}]`);

export class Duration extends Instance {
  readonly type = 'Duration';

  constructor(readonly nanos: bigint) {
    super();
  }

  override rank(): bigint {
    return this.nanos;
  }

  override text(): string {
    const [hours, minutes] = [this.nanos / 3_600_000_000_000n, (this.nanos / 60_000_000_000n) % 60n];
    const seconds = (Number(this.nanos % 60_000_000_000n) / 1e9).toFixed(9).replace(/\.?0+$/, '');
    const parts = [`${hours}H`, `${minutes}M`, `${seconds}S`].filter((part) => !/^0[HMS]/.test(part));
    return `PT${parts.join('') || '0S'}`;
  }
}
