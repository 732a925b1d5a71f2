// An axis has a min, a max, a name, and ticks, each a value with its label.

import { GREY } from "./colours.js";
import { extent, rounded } from "./numbers.js";

// About five, at multiples of 1, 2 or 5 times a power of ten.
export function roundTicks(min, max, minStep = 0) {
  if (!(max > min)) return [[min, rounded(min)]];
  const rough = Math.max((max - min) / 6, minStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(min / step);
  const values = Array.from({ length: Math.floor(max / step) - first + 1 }, (_, place) => (first + place) * step);
  const notation = step < 1e-4 || step >= 1e7 ? "scientific" : "standard";
  return values.map((value) => [value, value.toLocaleString("en", { notation, maximumSignificantDigits: 10 })]);
}

export function axisOf(values, name, minStep = 0) {
  const [min, max] = extent(values);
  return { min, max, name, ticks: roundTicks(min, max, minStep) };
}

export function scaleOf({ min, max }, from, to) {
  return (value) => (max > min ? from + ((value - min) / (max - min)) * (to - from) : (from + to) / 2);
}

// The scales of a plot in a figure of this size, and a function that draws its axes.
export function frame(width, height, xAxis, yAxis) {
  const labelWidth = 7 * Math.max(...yAxis.ticks.map(([, label]) => label.length));
  const [left, right, top, bottom] = [labelWidth + 32, width - 12, 8, height - 42];
  const x = scaleOf(xAxis, left + 10, right - 14);
  const y = scaleOf(yAxis, bottom - 8, top + 6);

  function drawAxes(painter) {
    painter.path(`M${left} ${top}V${bottom}H${right}`, { stroke: GREY });
    for (const [value, label] of xAxis.ticks) {
      painter.path(`M${x(value)} ${bottom}v4`, { stroke: GREY });
      painter.text(label, x(value), bottom + 17);
    }
    for (const [value, label] of yAxis.ticks) {
      painter.path(`M${left} ${y(value)}h-4`, { stroke: GREY });
      painter.text(label, left - 7, y(value) + 4, { align: "end" });
    }
    painter.text(xAxis.name, (left + right) / 2, height - 6);
    painter.group({ matrix: [0, -1, 1, 0, 14, (top + bottom) / 2] }, () => painter.text(yAxis.name, 0, 0));
  }
  return { x, y, top, bottom, drawAxes };
}
