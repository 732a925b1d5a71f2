const data = JSON.parse(document.getElementById("data").textContent);
const summary = data.summary;
const nodes = data.ids.map((_, node) => node);

// Okabe and Ito's colours, then some of Paul Tol's: both sets are made for colour-blind readers.
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#332288", "#882255", "#777777"];
const FADED = "#e6e9ee";
const redraws = [];
let isolated = null;

// The slider changes these. A cluster keeps its number and colour from level to level.
let clusters = data.clusters;
let isFittedLevel = true;

const colourOf = cluster => (isolated === null || isolated === cluster ? COLOURS[cluster % COLOURS.length] : FADED);
const shapeOf = cluster => Math.floor(cluster / COLOURS.length) % 3;
const fadedFirst = (items, clusterOf) => (isolated === null ? items : [...items.filter(item => clusterOf(item) !== isolated), ...items.filter(item => clusterOf(item) === isolated)]);
const format = value => (value === null ? "none" : Math.abs(value) >= 1e4 ? String(Math.round(value)) : String(Number(value.toPrecision(3))));
const extent = values => values.reduce(([least, most], value) => (value === null ? [least, most] : [Math.min(least, value), Math.max(most, value)]), [Infinity, -Infinity]);
const line = points => points.map(([x, y], index) => `${index ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
const pairs = flat => Array.from({ length: flat.length / 2 }, (_, index) => [flat[2 * index], flat[2 * index + 1]]);

function add(parent, tag, text = "") {
  const element = (typeof parent === "string" ? document.getElementById(parent) : parent).appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addSwatch(parent, cluster, text) {
  Object.assign(add(parent, "span", "●■▲"[shapeOf(cluster)]), { className: "swatch" }).style.color = colourOf(cluster);
  parent.append(text);
}

function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function addFigure(parent, title, width, height, draw, nodeAt = null) {
  const figure = add(parent, "figure");
  const caption = add(figure, "figcaption");
  add(caption, "span", title);
  const canvas = add(figure, "canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  canvas.style.maxWidth = `${1.5 * width}px`;
  const name = title.toLowerCase().replace(/\W+/g, "-");
  add(caption, "button", "PNG").onclick = () => canvas.toBlob(blob => download(blob, `${name}.png`));
  add(caption, "button", "SVG").onclick = () => {
    const painter = svgPainter(width, height);
    draw(painter);
    download(new Blob([painter.finish()], { type: "image/svg+xml" }), `${name}.svg`);
  };
  const tip = document.getElementById("tip");
  canvas.onpointerleave = () => (tip.hidden = true);
  canvas.onpointermove = event => {
    const scale = width / canvas.clientWidth;
    const node = nodeAt ? nodeAt(event.offsetX * scale, event.offsetY * scale) : -1;
    tip.hidden = node < 0;
    tip.textContent = node < 0 ? "" : `${data.ids[node]} · cluster ${clusters[node]}${isFittedLevel ? ` · confidence ${data.confidence[node]}%` : ""}`;
    Object.assign(tip.style, { left: `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`, top: `${event.clientY + 14}px` });
  };
  redraws.push(() => draw(canvasPainter(canvas, width, height)));
  redraws.at(-1)();
}

// The place of the nearest point, where point i shows members[i].
function nearest(points, members, x, y, reach = 12) {
  let best = -1;
  points.forEach(([px, py], place) => {
    const distance = Math.abs(px - x) + Math.abs(py - y);
    if (distance < reach && (isolated === null || clusters[members[place]] === isolated)) [best, reach] = [place, distance];
  });
  return best;
}

function drawNodes(painter, points, members, side) {
  const radius = Number(Math.max(0.8, Math.min(side / 80, (0.36 * side) / Math.sqrt(points.length))).toFixed(1));
  for (const place of fadedFirst([...members.keys()], place => clusters[members[place]])) {
    const cluster = clusters[members[place]];
    painter.dot(shapeOf(cluster), ...points[place], radius, colourOf(cluster));
  }
}

// Numbers on a map tell clusters apart without their colours.
function drawNumbers(painter, points, members) {
  const present = [...new Set(members.map(node => clusters[node]))].sort((a, b) => a - b).slice(0, 40);
  for (const cluster of present.filter(cluster => (isolated ?? cluster) === cluster)) {
    const own = points.filter((_, place) => clusters[members[place]] === cluster);
    const middle = [0, 1].map(axis => own.reduce((sum, point) => sum + point[axis], 0) / own.length);
    const distance = ([x, y]) => Math.abs(x - middle[0]) + Math.abs(y - middle[1]);
    const [x, y] = own.reduce((best, point) => (distance(point) < distance(best) ? point : best));
    painter.text(cluster, x, y + 5, "center", 15);
  }
}

// Maps values to a framed plot. A tick is a value, or a value and its label.
function frame(width, height, xs, ys, xName, xTicks = null) {
  const scale = (values, from, to) => {
    const [least, most] = extent(values);
    return value => (most > least ? from + ((value - least) / (most - least)) * (to - from) : (from + to) / 2);
  };
  const ticks = values => [...new Set([0, 0.5, 1].map(share => extent(values).reduce((least, most) => least + share * (most - least))))].map(value => [value, format(value)]);
  const [x, y] = [scale(xs, 66, width - 30), scale(ys, height - 46, 14)];
  const drawAxes = painter => {
    painter.path(line([[56, 6], [56, height - 38], [width - 10, height - 38]]), null, "#9aa3b2");
    (xTicks ?? ticks(xs)).forEach(([value, label]) => painter.text(label, x(value), height - 23));
    ticks(ys).forEach(([value, label]) => painter.text(label, 51, y(value) + 4, "end"));
    painter.text(xName, (width + 36) / 2, height - 6);
  };
  return { x, y, drawAxes };
}

function addMap({ title, points, shapes, edges, nodes: members = nodes }) {
  const [width, height] = data.maps.length > 1 ? [530, 440] : [1080, 660];
  const everything = pairs(shapes ? shapes.flat(2) : points);
  const [right, top] = [0, 1].map(axis => extent(everything.map(point => point[axis]))[1]);
  const scale = Math.min((width - 30) / (right || 1), (height - 30) / (top || 1));
  const place = flat => pairs(flat).map(([x, y]) => [width / 2 + (x - right / 2) * scale, height / 2 - (y - top / 2) * scale]);
  const centres = place(points);
  const outlines = shapes?.map(rings => rings.map(ring => line(place(ring)) + "Z").join(""));
  const probe = document.createElement("canvas").getContext("2d");
  const paths = outlines?.map(outline => new Path2D(outline));
  addFigure("map", title, width, height, painter => {
    painter.path(pairs(edges).map(([source, target]) => line([centres[source], centres[target]])).join(""), null, "#d3d8e0", 0.6);
    if (outlines) outlines.forEach((outline, at) => painter.path(outline, colourOf(clusters[members[at]]), "#fff", outlines.length > 2000 ? 0.1 : 0.7));
    else drawNodes(painter, centres, members, edges.length ? 0.7 * height : height);
    drawNumbers(painter, centres, members);
  }, (x, y) => members[paths ? paths.findIndex(path => probe.isPointInPath(path, x, y, "evenodd")) : nearest(centres, members, x, y)] ?? -1);
}

function addProjections() {
  const axes = data.latent.map(({ least, step, levels }) => levels.map(level => least + step * level));
  for (const [first, second] of [[0, 1], [0, 2], [1, 2]].filter(([, second]) => second < Math.max(2, axes.length))) {
    const [xs, ys] = [axes[first], axes[second] ?? data.clusters];
    const plot = frame(350, 310, xs, ys, data.latent[first].name);
    const points = nodes.map(node => [plot.x(xs[node]), plot.y(ys[node])]);
    addFigure("latent", `${data.latent[second]?.name ?? "Cluster"} against ${data.latent[first].name}`, 350, 310, painter => {
      plot.drawAxes(painter);
      drawNodes(painter, points, nodes, 240);
    }, (x, y) => nearest(points, nodes, x, y));
  }
}

function addProfiles({ names, curves }) {
  const columns = names.map((_, column) => column);
  const ticks = columns.filter(column => column % Math.ceil(names.length / 10) === 0).map(column => [column, names[column].slice(0, 14)]);
  const plot = frame(1080, 300, columns, curves.flat(), "attribute", ticks);
  addFigure("profiles", "Mean of each cluster, in the original units", 1080, 300, painter => {
    plot.drawAxes(painter);
    for (const cluster of fadedFirst(curves.map((_, cluster) => cluster), cluster => cluster)) {
      const known = columns.filter(column => curves[cluster][column] !== null);
      painter.path(line(known.map(column => [plot.x(column), plot.y(curves[cluster][column])])), null, colourOf(cluster), 1.5);
    }
  });
}

function addScores(title, name, tried, chosen) {
  const scored = tried.filter(entry => entry.score !== null).sort((a, b) => a[name] - b[name]);
  if (scored.length < 2) return;
  const ticks = scored.map((entry, index) => [index, format(entry[name])]).filter(([index]) => index % Math.ceil(scored.length / 7) === 0);
  const plot = frame(350, 260, scored.map((_, index) => index), scored.map(entry => entry.score), `${name} (the large mark was chosen)`, ticks);
  const points = scored.map((entry, index) => [plot.x(index), plot.y(entry.score)]);
  addFigure("choices", title, 350, 260, painter => {
    plot.drawAxes(painter);
    painter.path(line(points), null, "#566072", 1.5);
    points.forEach((point, index) => painter.dot(0, ...point, scored[index][name] === chosen ? 6 : 2.5, "#1c2330"));
  });
}

function addResiduals(steps) {
  const series = ["primal", "dual"].map(kind => steps.map(step => Math.log10(Math.max(step[kind] ?? 0, 1e-9))));
  const plot = frame(350, 260, [1, steps.length], series.flat(), "iteration (dark: primal, light: dual)", [[1, "1"], [steps.length, String(steps.length)]]);
  addFigure("choices", "log10 of the residuals", 350, 260, painter => {
    plot.drawAxes(painter);
    series.forEach((values, kind) => painter.path(line(values.map((value, step) => [plot.x(step + 1), plot.y(value)])), null, kind ? "#9aa3b2" : "#1c2330", 1.5));
  });
}

const show = (id, text) => (document.getElementById(id).textContent = text);
show("headline", `${summary.k} ${summary.k === 1 ? "cluster" : "clusters"} among ${summary.nodes.toLocaleString("en")} nodes`);
show("facts", [
  `${summary.edges.toLocaleString("en")} edges`, `${summary.attributes.toLocaleString("en")} attributes`, `preset ${summary.settings.preset}`,
  `lambda ${format(summary.lambda)}`, summary.status === "converged" ? "converged" : "ran to its iteration limit", `warnings: ${summary.warnings.length}`,
].join(" · "));
show("sampled", nodes.length < summary.nodes ? `The pictures show a random ${nodes.length.toLocaleString("en")} of the nodes.` : "");
show("command", data.command);
(summary.warnings.length ? summary.warnings : ["None."]).forEach(warning => add("warnings", "li", warning));
(summary.notes.length ? summary.notes : ["None."]).forEach(note => add("notes", "li", note));
addSlider(data.levels);
addClusters();
document.getElementById("map").classList.toggle("row", data.maps.length > 1);
data.maps.forEach(addMap);
addProjections();
if (data.profiles?.curves.length) addProfiles(data.profiles);
if (data.profiles?.heat.length) addHeatMap(data.profiles.heat);
addScores("Held-out log-likelihood", "lambda", summary.lambda_scores, summary.lambda);
addScores(summary.settings.preset === "paper" ? "Silhouette" : "Penalised log-likelihood", "k", summary.k_scores, summary.k);
addResiduals(summary.residuals);
