// Draws each figure's JSON with uPlot. Names reach the page only as text nodes or on the canvas, never as markup.

// Okabe and Ito's colours, which colour-blind readers can tell apart, then darker ones.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#8c564b", "#222222"];
const LIMIT_COLOURS = ["#b3261e", "#222222", "#6a3d9a"];
const GREY = "#aab3be";
const DASH = [6 * uPlot.pxRatio, 5 * uPlot.pxRatio];
const HEIGHT = 320;
const MOST_MARKS = 40;

const isLayer = (series) => series.style === "base" || series.style === "stack";

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function swatch(series) {
  const made = element("span", `swatch ${series.style}`);
  made.style.background = series.colour;
  return made;
}

/** Curves of one name share a colour. The names that the page has reserved come first, so they keep theirs. */
function assignColours({ series: all, reserved }) {
  const named = (test) => all.filter(test).map((series) => series.name);
  const names = [...new Set([...reserved, ...named((series) => series.style !== "base" && series.style !== "limit")])];
  const limits = named((series) => series.style === "limit");
  for (const series of all) {
    const rank = names.indexOf(series.name);
    if (series.style === "base") series.colour = GREY;
    else if (rank < 0) series.colour = LIMIT_COLOURS[limits.indexOf(series.name) % LIMIT_COLOURS.length];
    else series.colour = COLOURS[rank] ?? `hsl(${(rank * 137) % 360}, 55%, 42%)`;
  }
}

const faded = (colour, percent) => `color-mix(in srgb, ${colour} ${percent}%, transparent)`;

/** The visible points in stretches of the axis: one point each, or several where they are too dense to tell apart. */
function stretches(plot, share) {
  const places = plot.data[0];
  const [first, last] = [Math.max(0, plot.series[0].idxs[0] - 1), Math.min(places.length - 1, plot.series[0].idxs[1] + 1)];
  const x = (value) => plot.valToPos(value, "x", true);
  const left = (i) => x(share < 1 || i === 0 ? places[i] - share / 2 : (places[i - 1] + places[i]) / 2);
  const right = (i) => (share < 1 || i === places.length - 1 ? x(places[i] + share / 2) : left(i + 1));
  const least = last - first > plot.bbox.width / uPlot.pxRatio / 2 ? 3 * uPlot.pxRatio : 0;
  const all = [];
  for (let i = first; i <= last; i++) {
    const open = all.at(-1);
    if (open && open.right - open.left < least) Object.assign(open, { to: i + 1, right: right(i) });
    else all.push({ from: i, to: i + 1, left: left(i), right: right(i) });
  }
  return all;
}

/** The point of a stretch with the highest value. */
function highest(values, { from, to }) {
  let best = from;
  for (let i = from + 1; i < to; i++) best = (values[i] ?? -Infinity) > (values[best] ?? -Infinity) ? i : best;
  return best;
}

/** The part of a stretch that one of several bars beside each other takes. */
function lane(stretch, rank, count) {
  const width = (stretch.right - stretch.left) / count;
  return { ...stretch, left: stretch.left + rank * width, right: stretch.left + (rank + 1) * width };
}

/** Paths for the highest value of each stretch, filled down to a floor if the values are a layer. */
function plateaus(floors, share, rank, count) {
  return (plot, index) => {
    const y = (values, stretch) => plot.valToPos(values[highest(values, stretch)], "y", true);
    const [tops, stroke, fill] = [plot.data[index], new Path2D(), new Path2D()];
    let joined = false;
    for (const stretch of stretches(plot, share).map((whole) => lane(whole, rank, count))) {
      const [top, floor] = [y(tops, stretch), floors ? y(floors, stretch) : null];
      // The edge of an empty layer would paint over the layer below.
      const shown = tops[highest(tops, stretch)] !== null && (index === 1 || top !== floor);
      if (shown) {
        stroke[joined ? "lineTo" : "moveTo"](stretch.left, top);
        stroke.lineTo(stretch.right, top);
        if (floors) fill.rect(stretch.left, Math.min(top, floor), stretch.right - stretch.left, Math.abs(floor - top));
      }
      joined = shown && share === 1;
    }
    return { stroke, fill: floors ? fill : null, flags: 1 };
  };
}

function categoryChart(chart) {
  const bars = chart.x.length <= MOST_BARS;
  const grouped = chart.series.filter((one) => one.style === "beside");
  const share = Math.min(0.7, 0.16 * chart.x.length * Math.max(1, grouped.length));
  const total = chart.x.map(() => 0);
  const bottoms = [];
  const tops = chart.series.map((one) => {
    bottoms.push(isLayer(one) ? [...total] : grouped.includes(one) ? total.map(() => 0) : null);
    return isLayer(one) ? one.y.map((value, i) => (value === null ? null : (total[i] += value))) : one.y;
  });
  const y = numberAxis(chart.yName, tops.flat(), false, bottoms.some(Boolean));
  const series = chart.series.map((one, index) => {
    const floors = bottoms[index]?.map(y.place);
    const [rank, count] = grouped.includes(one) ? [grouped.indexOf(one), grouped.length] : [0, 1];
    const limit = one.style === "limit";
    return {
      paths: plateaus(floors, bars && !limit ? share * (floors ? 1 : 1.2) : 1, rank, count),
      fill: floors ? faded(one.colour, one.style === "base" ? 53 : 67) : null,
      width: floors ? 1 : limit ? 2 : bars ? 3 : chart.x.length > 400 ? 1 : 2,
      dash: limit ? DASH : [],
      points: { show: false },
    };
  });
  const describe = (plot) => {
    const { idx } = plot.cursor;
    const stretch = stretches(plot, 1).find(({ to }) => to > idx);
    const i = stretch ? highest(chart.series.some(isLayer) ? total : tops[0], stretch) : idx;
    const rows = chart.series.filter((one) => one.y[i] !== null);
    const line = (one) => [swatch(one), `${one.name}: ${figure(one.y[i])}`];
    const layers = rows.filter(isLayer);
    const sum = layers.length > 1 ? [[`Total: ${figure(total[i])}`]] : [];
    return [[chart.names[i]], ...layers.map(line), ...sum, ...rows.filter((one) => !isLayer(one)).map(line)];
  };
  const x = { range: [-0.5, (chart.x.at(-1) ?? 0) + 0.5], axis: nameAxis(chart) };
  return { x, y, data: [chart.x, ...tops.map((column) => column.map(y.place))], series, describe };
}

/** The places of a curve, and after the last slot of steps in time the place where that slot ends. */
function reach(chart, { style, x }) {
  return chart.time && style === "steps" && x.length > 1 ? [...x, 2 * x.at(-1) - x.at(-2)] : x;
}

/** Paths for one curve of a line chart, from its own points and not from the rows that all curves share. */
function trace(chart, one, x, y) {
  return (plot) => {
    const across = (value) => plot.valToPos(x.place(value), "x", true);
    const up = (value) => plot.valToPos(y.place(value), "y", true);
    const path = new Path2D();
    if (one.style === "limit") {
      path.moveTo(plot.bbox.left, up(one.y[0]));
      path.lineTo(plot.bbox.left + plot.bbox.width, up(one.y[0]));
    } else if (one.style !== "points") {
      reach(chart, one).forEach((at, i) => {
        if (one.style === "steps" && i > 0) path.lineTo(across(at), up(one.y[i - 1]));
        if (i < one.y.length) path.lineTo(across(at), up(one.y[i]));
      });
    }
    if (one.low) {
      one.x.map((at, i) => [across(at), up(one.low[i])]).reverse().forEach((point) => path.lineTo(...point));
      path.closePath();
    }
    return { stroke: path, fill: one.low ? path : null, flags: 1 };
  };
}

/** The point nearest the cursor, or on an axis of times every curve's value at that time. */
function readLines(chart, points, plot) {
  const { left, top } = plot.cursor;
  const shown = points.filter((point) => plot.series[point.index + 1].show);
  if (shown.length === 0) return [];
  const value = ({ one, i }) => (one.low ? `${figure(one.low[i])} to ` : "") + figure(one.y[i]);
  const rise = (point) => (chart.time ? 0 : plot.valToPos(point.y, "y") - top);
  const distance = (point) => Math.hypot(plot.valToPos(point.x, "x") - left, rise(point));
  const nearest = shown.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const limits = chart.series.filter((one) => one.style === "limit").map((one) => ({ one, i: 0 }));
  const line = (point) => [swatch(point.one), `${point.one.name}: ${value(point)}`];
  if (chart.time) return [[stamp(nearest.x)], ...[...shown.filter((point) => point.x === nearest.x), ...limits].map(line)];
  const { one, i } = nearest;
  return [[swatch(one), one.name], [`${chart.xName}: ${figure(one.x[i])}`], [`${chart.yName}: ${value(nearest)}`]];
}

function lineChart(chart) {
  const places = chart.series.flatMap((one) => reach(chart, one));
  const x = chart.time ? timeAxis(chart.xName, places) : numberAxis(chart.xName, places, chart.logX, false);
  const y = numberAxis(chart.yName, chart.series.flatMap((one) => [...one.y, ...(one.low ?? [])]), chart.logY, chart.fromZero);
  x.axis = { space: 80, size: 30, ...x.axis };
  // uPlot wants one sorted list of places, so each point gets a row in which the other curves are empty.
  const points = chart.series
    .flatMap((one, index) => one.x.map((at, i) => ({ one, index, i, x: x.place(at), y: y.place(one.y[i]) })))
    .sort((a, b) => a.x - b.x);
  const columns = chart.series.map((one) => points.map((point) => (point.one === one ? point.y : null)));
  const series = chart.series.map((one) => ({
    width: one.low ? 0.5 : one.x.length > 1000 ? 1 : 2,
    dash: one.style === "dashed" || one.style === "limit" ? DASH : [],
    fill: one.low ? faded(one.colour, 20) : null,
    paths: trace(chart, one, x, y),
    points: {
      show: one.style === "points" || one.x.length <= (one.style === "line" ? MOST_MARKS : 1),
      size: 7,
      width: 1,
      fill: one.colour,
    },
  }));
  return { x, y, data: [points.map((point) => point.x), ...columns], series, describe: (plot) => readLines(chart, points, plot) };
}

/** The curve that stands for each name in a legend: its first, but a line before the band around it. */
function entries(all) {
  const names = [...new Set(all.map((one) => one.name))];
  return names.map((name) => all.find((one) => one.name === name && !one.low) ?? all.find((one) => one.name === name));
}

function legend(all, plot) {
  const buttons = entries(all).map((first) => {
    const button = element("button", "", swatch(first), first.name);
    button.onclick = () => {
      const show = button.getAttribute("aria-pressed") === "false";
      button.setAttribute("aria-pressed", show);
      all.forEach((one, index) => one.name === first.name && plot.setSeries(index + 1, { show }));
    };
    return button;
  });
  return element("div", "legend", ...buttons);
}

function showTooltip(tooltip, plot, describe) {
  const { left, idx } = plot.cursor;
  const rows = left >= 0 && idx !== null ? describe(plot) : [];
  const onLeft = left > plot.over.clientWidth / 2;
  tooltip.hidden = rows.length === 0;
  tooltip.replaceChildren(...rows.map((row) => element("div", "", ...row)));
  tooltip.style.left = onLeft ? "" : `${left + 12}px`;
  tooltip.style.right = onLeft ? `${plot.over.clientWidth - left + 12}px` : "";
}

function draw(source) {
  const chart = JSON.parse(source.textContent);
  if (chart.series.every((one) => one.x?.length === 0 || one.y.every((value) => value === null))) {
    source.after(element("p", "note empty", "There is nothing to draw."));
    return;
  }
  assignColours(chart);
  const caption = source.previousElementSibling;
  const { x, y, data, series, describe } = chart.names ? categoryChart(chart) : lineChart(chart);
  const holder = element("div", "plot");
  holder.setAttribute("role", "img");
  holder.setAttribute("aria-label", caption.textContent);
  source.after(holder);
  const tooltip = Object.assign(element("div", "tooltip"), { hidden: true });
  const size = () => ({ width: holder.clientWidth, height: HEIGHT });
  const whole = (from, to) => !(from > data[0][0] || to < data[0].at(-1)) || data[0][0] === data[0].at(-1);
  const options = {
    ...size(),
    padding: [10, chart.time ? 36 : 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: {
      x: { time: false, range: (_, from, to) => (whole(from, to) ? x.range : [from, to]) },
      y: { range: y.range },
    },
    axes: [x.axis, { ...y.axis, size: (_, labels) => 20 + widest(labels ?? []) }],
    series: [{}, ...series.map((one, index) => ({ ...one, stroke: chart.series[index].colour }))],
    hooks: { setCursor: [(plot) => showTooltip(tooltip, plot, describe)] },
  };
  const plot = new uPlot(options, data, holder);
  plot.over.append(tooltip);
  if (chart.series.length > 1 || !chart.names) holder.before(legend(chart.series, plot));
  caption.before(saveButtons(caption.textContent, chart, plot));
  new ResizeObserver(() => holder.clientWidth !== plot.width && plot.setSize(size())).observe(holder);
}

/** A chart in a folded part has no width yet, so it waits until that part is opened. */
function drawVisible() {
  for (const source of document.querySelectorAll("figure > script:not(.drawn)")) {
    if (source.closest("details:not([open])")) continue;
    source.className = "drawn";
    draw(source);
  }
}

document.addEventListener("toggle", drawVisible, true);
addEventListener("beforeprint", () => {
  document.querySelectorAll("details").forEach((part) => (part.open = true));
  drawVisible();
});
drawVisible();
