import { getKey, isJsonObject, type Json } from '../../base/json.ts';

/** Tells the arrays that are not flattened, such as a point's `[lon, lat]`. */
type ArrayTest = (items: readonly Json[]) => boolean;

/** The values at a dotted path, through objects, arrays and keys that hold dots. Arrays are flattened; nulls are kept. */
export function valuesAt(source: Json | undefined, path: string, isOneValue?: ArrayTest): Json[] {
  const values: Json[] = [];
  if (source !== undefined) collect(source, path, values, isOneValue);
  return values;
}

/** `path` is undefined once all of it has been followed. */
function collect(value: Json, path: string | undefined, values: Json[], isOneValue?: ArrayTest): void {
  if (Array.isArray(value) && !isOneValue?.(value)) for (const item of value) collect(item, path, values, isOneValue);
  else if (path === undefined) values.push(value);
  else if (isJsonObject(value)) {
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      const inner = getKey(value, path.slice(0, dot));
      if (inner !== undefined) collect(inner, path.slice(dot + 1), values, isOneValue);
    }
    const whole = getKey(value, path);
    if (whole !== undefined) collect(whole, undefined, values, isOneValue);
  }
}
