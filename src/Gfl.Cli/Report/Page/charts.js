// The plots with axes.

import { axisOf, frame } from "./axes.js";
import { fitted } from "./clusterings.js";
import { colourOf, FADED, GREY, INK } from "./colours.js";
import { data, nodes } from "./data.js";
import { addFigure } from "./figure.js";
import { drawClusterKey, KEY_WIDTH, shortened } from "./key.js";
import { extent, rounded } from "./numbers.js";
import { polyline } from "./painters.js";
import { describeNode, drawNodes, followView, nearestNode, view } from "./view.js";

const SMALL = { width: 348, height: 290 };

const smallFrame = (xAxis, yAxis) => frame(SMALL.width, SMALL.height, xAxis, yAxis);

export function addEmbedding() {
  const axes = data.latent.map(({ name, least, step, levels }) => ({
    name,
    values: levels.map((level) => least + step * level),
  }));
  if (axes.length === 1) axes.push({ name: "cluster", values: nodes.map(fitted.clusterOf), minStep: 1 });

  const radius = Number(Math.max(0.8, Math.min(3, 86 / Math.sqrt(nodes.length))).toFixed(1));
  const planes = axes.flatMap((across, place) => axes.slice(place + 1).map((up) => [across, up]));
  for (const [across, up] of planes) {
    const plot = smallFrame(axisOf(across.values, across.name), axisOf(up.values, up.name, up.minStep));
    const points = nodes.map((node) => [plot.x(across.values[node]), plot.y(up.values[node])]);
    const figure = addFigure("latent", {
      ...SMALL,
      title: `${up.name} against ${across.name}`,
      tipAt: (point) => describeNode(nearestNode(points, nodes, point, 10)),
      draw(painter) {
        plot.drawAxes(painter);
        drawNodes(painter, points, nodes, radius);
      },
    });
    followView(figure.redraw);
  }
}

export function addSeries({ times, means }) {
  const [width, height] = [1080, 320];
  const steps = [...times.keys()];
  const labelled = steps.filter((step) => step % Math.ceil(times.length / 9) === 0);
  const xAxis = { ...axisOf(steps, ""), ticks: labelled.map((step) => [step, shortened(times[step], 14)]) };
  const plot = frame(width - KEY_WIDTH, height, xAxis, axisOf(means.flat(), "mean, in the table's units"));

  function draw(painter) {
    plot.drawAxes(painter);
    const isolated = view.clustering === fitted ? view.isolated : null;
    const drawLine = (cluster, stroke) => {
      const known = steps.filter((step) => means[cluster][step] !== null);
      painter.path(polyline(known.map((step) => [plot.x(step), plot.y(means[cluster][step])])), {
        stroke,
        lineWidth: 1.5,
      });
    };
    for (const cluster of means.keys()) drawLine(cluster, isolated === null ? colourOf(cluster) : FADED);
    if (isolated !== null) drawLine(isolated, colourOf(isolated));
    drawClusterKey(painter, width - KEY_WIDTH, height, fitted);
  }
  followView(addFigure("series", { title: "The mean series of each cluster", width, height, draw }).redraw);
}

// Where a value lies among rising ones that are evenly spaced on the page. It is null beyond their ends.
function positionAmong(values, value) {
  const above = values.findIndex((other) => other >= value);
  if (values[above] === value) return above;
  if (above <= 0) return null;
  return above - Math.log(values[above] / value) / Math.log(values[above] / values[above - 1]);
}

// The values of a setting that were tried, and a line at the one that was used, which may lie between two of them.
export function addScores(setting, scoreName, tried, used) {
  const scored = tried.filter((entry) => entry.score !== null).sort((a, b) => a[setting] - b[setting]);
  if (scored.length < 2) return;

  const values = scored.map((entry) => entry[setting]);
  const position = positionAmong(values, used);
  const ticks = values.map((value, place) => [
    place,
    value < 0.1 && Number.isInteger(1 / value) ? `1/${1 / value}` : String(value),
  ]);
  const xAxis = {
    min: 0,
    max: values.length - 1,
    name:
      position === null
        ? `${setting} (${rounded(used)} was used)`
        : `${setting} (the line marks ${rounded(used)}, which was used)`,
    ticks: ticks.filter(([place]) => place % Math.ceil(values.length / 6) === 0),
  };
  const plot = smallFrame(
    xAxis,
    axisOf(
      scored.map((entry) => entry.score),
      scoreName,
    ),
  );
  const points = scored.map((entry, place) => [plot.x(place), plot.y(entry.score)]);

  function draw(painter) {
    plot.drawAxes(painter);
    if (position !== null)
      painter.path(`M${plot.x(position)} ${plot.top}V${plot.bottom}`, { stroke: "#D55E00", lineWidth: 2 });
    painter.path(polyline(points), { stroke: INK, lineWidth: 1.5 });
    for (const point of points) painter.dot(0, ...point, 3, INK);
  }
  const title = `Choice of ${setting}`;
  addFigure("choices", { ...SMALL, title, draw }).redraw();
}

export function addResiduals(steps) {
  // A residual of 0 has no place on a logarithmic axis.
  const pointsOf = (kind) =>
    steps.flatMap((step, place) => (step[kind] > 0 ? [[place + 1, Math.log10(step[kind])]] : []));
  const [primal, dual] = [pointsOf("primal"), pointsOf("dual")];
  if (primal.length < 2) return;

  const [min, max] = extent([...primal, ...dual].map(([, exponent]) => exponent));
  const yAxis = axisOf([Math.floor(min), Math.ceil(max)], "primal (dark) and dual (light)", 1);
  yAxis.ticks = yAxis.ticks.map(([exponent]) => [
    exponent,
    exponent < -3 ? `1e${exponent}` : String(Number(`1e${exponent}`)),
  ]);
  const plot = smallFrame(axisOf([1, steps.length], "iteration", 1), yAxis);

  function draw(painter) {
    plot.drawAxes(painter);
    const lineOf = (points) => polyline(points.map(([step, exponent]) => [plot.x(step), plot.y(exponent)]));
    painter.path(lineOf(dual), { stroke: GREY, lineWidth: 1.5 });
    painter.path(lineOf(primal), { stroke: INK, lineWidth: 1.5 });
  }
  addFigure("choices", { ...SMALL, title: "Residuals of ADMM", draw }).redraw();
}
