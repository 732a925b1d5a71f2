// A style is a number that stands for a colour and the shape of a mark.

// Okabe and Ito's colours, then some of Paul Tol's. Both sets are made for colour-blind readers.
const PALETTE = [
  "#0072B2",
  "#E69F00",
  "#009E73",
  "#CC79A7",
  "#56B4E9",
  "#D55E00",
  "#F0E442",
  "#332288",
  "#882255",
  "#777777",
  "#99DDFF",
  "#AAAA00",
  "#FFAABB",
  "#117733",
  "#AA4499",
  "#EEDD88",
  "#661100",
  "#44BB99",
  "#EE8866",
  "#222222",
];

// Five evenly spaced colours of viridis.
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

export const INK = "#1c2330";
export const GREY = "#9aa3b2";
export const FADED = "#e6e9ee";

export const colourOf = (style) => PALETTE[style % PALETTE.length];

// Past ten clusters, colours alone are hard to tell apart.
export const shapeOf = (style) => Math.floor(style / 10) % 3;

function mix(from, to, share) {
  return `rgb(${from.map((value, channel) => Math.round(value + share * (to[channel] - value)))})`;
}

function rampColour(share) {
  const position = share * (RAMP.length - 1);
  const below = Math.min(Math.floor(position), RAMP.length - 2);
  return mix(RAMP[below], RAMP[below + 1], position - below);
}

// From the lowest. MarkerValues.cs has a letter for each.
export const SHADES = Array.from({ length: 16 }, (_, shade) => rampColour(shade / 15));

export function effectColour(effect) {
  return mix([255, 255, 255], effect > 0 ? [213, 94, 0] : [0, 114, 178], 0.8 * Math.tanh(Math.abs(effect) / 2));
}
