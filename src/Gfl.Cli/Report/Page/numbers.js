// Small helpers for numbers, and how they are written.

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const count = (value) => value.toLocaleString("en");
export const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;

export function rounded(value) {
  if (value === null) return "none";
  return Math.abs(value) >= 1000 ? count(Math.round(value)) : String(Number(value.toPrecision(3)));
}

// The least and the greatest, apart from nulls.
export function extent(values) {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values.filter((value) => value !== null)) {
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return [min, max];
}

export function pairs(flat) {
  return Array.from({ length: flat.length / 2 }, (_, place) => [flat[2 * place], flat[2 * place + 1]]);
}
