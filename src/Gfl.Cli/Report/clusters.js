// The parts of the page that are not drawn: the legend, the slider, the table of clusters and the heat map.

function fillLegend(sizes) {
  document.getElementById("legend").replaceChildren();
  const buttons = new Map();
  sizes.forEach((size, cluster) => {
    const button = add("legend", "button");
    buttons.set(cluster, button);
    addSwatch(button, cluster, `${cluster} · ${size.toLocaleString("en")}`);
    Object.assign(button, { title: `Isolate cluster ${cluster}`, ariaPressed: "false" });
    button.onclick = () => {
      isolated = isolated === cluster ? null : cluster;
      buttons.forEach((other, index) => (other.ariaPressed = String(index === isolated)));
      redraws.forEach(redraw => redraw());
    };
  });
}

function addSlider({ counts, finest, sizes, parents }) {
  const slider = Object.assign(document.getElementById("level"), { max: counts.length - 1, value: counts.indexOf(summary.k) });
  slider.oninput = () => {
    const [count, parentOf] = [counts[slider.value], parents[slider.value]];
    const levelSizes = [];
    sizes.forEach((size, piece) => (levelSizes[parentOf[piece]] = (levelSizes[parentOf[piece]] ?? 0) + size));
    [clusters, isFittedLevel, isolated] = [finest.map(piece => parentOf[piece]), count === summary.k, null];
    show("level-name", isFittedLevel ? `${count}, as fitted` : `${count}, column k${count} of levels.csv`);
    fillLegend(levelSizes);
    redraws.forEach(redraw => redraw());
  };
  slider.oninput();
}

function addHeatMap(rows) {
  const table = add("heat", "table");
  add(table, "caption", "Markers: standard deviations above (red) or below (blue) the other clusters");
  const head = add(table, "tr");
  add(head, "th");
  summary.cluster_sizes.forEach((_, cluster) => addSwatch(add(head, "th"), cluster, String(cluster)));
  for (const { name, effects } of rows) {
    const row = add(table, "tr");
    add(row, "th", name);
    for (const effect of effects) {
      const depth = 0.75 * Math.tanh(Math.abs(effect ?? 0) / 2);
      add(row, "td", effect?.toFixed(1) ?? "").style.background = `rgb(${effect > 0 ? "213 94 0" : "0 114 178"} / ${depth})`;
    }
  }
}

function addClusters() {
  summary.cluster_sizes.forEach((size, cluster) => {
    const row = add("clusters", "tr");
    addSwatch(add(row, "td"), cluster, String(cluster));
    add(row, "td", `${size.toLocaleString("en")} (${format((100 * size) / summary.nodes)}%)`);
    add(row, "td", summary.cluster_stability[cluster]?.toFixed(2) ?? "not measured");
    const highlights = data.profiles?.highlights[cluster].map(({ name, mean, outside }) => `${name}: ${format(mean)} (${format(outside)})`);
    add(row, "td", highlights?.join(" · ") ?? "A stored model does not hold the attributes. Add --attributes to see this.");
  });
}

