// Draws each figure's JSON with uPlot. Names reach the page only as text nodes or on the canvas, never as markup.
(() => {
  "use strict";

  // Okabe and Ito's colours, which colour-blind readers can tell apart, then darker ones.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#8c564b", "#222222"];
  const GREY = "#aab3be";
  const FAMILY = getComputedStyle(document.body).fontFamily;
  const FONT = `12px ${FAMILY}`;
  const HEIGHT = 320;
  const MOST_BARS = 40;
  const MOST_MARKS = 40;
  const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });

  const textWidth = (text) => ruler.measureText(text).width;
  const widest = (texts) => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
  const isLayer = (series) => series.style === "base" || series.style === "stack";

  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  function scientific(value, digits) {
    return Number(value.toPrecision(digits)).toExponential().replace("+", "").replace(/e0$/, "");
  }

  function figure(value, digits = 6) {
    const size = Math.abs(value);
    return size !== 0 && (size < 1e-4 || size >= 1e12)
      ? scientific(value, digits)
      : (value + 0).toLocaleString("en-US", { maximumSignificantDigits: digits });
  }

  function shorten(text, width) {
    const letters = [...text];
    let kept = letters.length;
    while (kept > 1 && textWidth(letters.slice(0, kept + 1).join("")) > width) kept--;
    return kept === letters.length ? text : `${letters.slice(0, kept).join("")}…`;
  }

  function swatch(series) {
    const made = element("span", `swatch ${series.style}`);
    made.style.background = series.colour;
    return made;
  }

  function assignColours(all) {
    const names = [...new Set(all.filter((series) => series.style !== "base").map((series) => series.name))];
    for (const series of all) {
      const rank = names.indexOf(series.name);
      series.colour = series.style === "base" ? GREY : COLOURS[rank] ?? `hsl(${(rank * 137) % 360}, 55%, 42%)`;
    }
  }

  function axis(label) {
    const rule = { stroke: "#e9ecf0", width: 1 };
    return { label, font: FONT, labelFont: `13px ${FAMILY}`, labelSize: 22, stroke: "#5b6776", grid: rule, ticks: { ...rule, size: 5 } };
  }

  /** An axis of numbers. A logarithmic one is a linear axis of exponents, which holds over any number of decades. */
  function numberAxis(label, values, log, fromZero) {
    const shown = values.filter((value) => value !== null && (!log || value > 0)).map(log ? Math.log10 : Number);
    const least = shown.reduce((a, b) => Math.min(a, b), fromZero ? 0 : shown[0] ?? 0);
    const most = shown.reduce((a, b) => Math.max(a, b), fromZero ? 0 : least);
    if (!log) {
      const pad = most - least > 1e-9 * Math.abs(most) ? (most - least) * 0.05 : Math.abs(most) * 0.05 || 1;
      // uPlot finds no ticks for very small or very large numbers, so it gets them in a unit of their own size.
      const unit = 10 ** Math.floor(Math.log10(pad));
      return {
        place: (value) => (value === null ? null : value / unit),
        range: [fromZero && least === 0 ? 0 : (least - pad) / unit, (most + pad) / unit],
        axis: { ...axis(label), values: (_, ticks) => ticks.map((tick) => figure(tick * unit, 12)) },
      };
    }
    // Less than a decade is widened to whole ones, so that it has ticks.
    const [low, high] = most - least >= 1 ? [least, most] : [Math.floor(least), Math.max(Math.ceil(most), Math.floor(least) + 1)];
    const span = high - low;
    const floor = values.some((value) => value !== null && value <= 0) ? low - span / 6 : null;
    const tickLabel = (tick) => (low < -4 || high >= 7 ? scientific : figure)(10 ** tick, 6);
    const splits = (_, __, from, to) => {
      const stride = Math.ceil((to - from) / 9);
      const ticks = floor !== null && floor >= from ? [floor] : [];
      for (let power = Math.floor(from / stride) * stride; power <= to; power += stride) {
        for (const digit of to - from <= 1.2 ? [1, 2, 3, 5, 7] : to - from <= 3.3 ? [1, 2, 5] : [1]) {
          const tick = power + Math.log10(digit);
          if (tick >= Math.max(from, low - span * 0.04) && tick <= to) ticks.push(tick);
        }
      }
      return ticks;
    };
    return {
      place: (value) => (value > 0 ? Math.log10(value) : floor),
      range: [(floor ?? low) - span * 0.04, high + span * 0.04],
      axis: { ...axis(label), splits, values: (_, ticks) => ticks.map((tick) => (tick === floor ? "≤ 0" : tickLabel(tick))) },
    };
  }

  /** An axis of names: slanted if that lets all of a few show, and otherwise evenly spaced. */
  function nameAxis(chart) {
    const nameAt = new Map(chart.x.map((place, point) => [place, chart.names[point]]));
    const width = widest(chart.names);
    let slanted = false;
    let room = 0;
    const splits = (plot, _, from, to) => {
      const visible = chart.x.filter((place) => place >= from && place <= to);
      const perPlace = (plot.width - 110) / (to - from);
      slanted = visible.length <= MOST_BARS && perPlace >= 16 && Math.min(width, 150) + 8 > perPlace;
      const needed = slanted ? 1 : (Math.min(width, 150) + (perPlace > width + 8 ? 0 : 24)) / perPlace;
      const stride = [1, 2, 4, 8, 12, 24, 48, 96].find((round) => round >= needed) ?? Math.ceil(needed);
      room = slanted ? 120 : stride * perPlace - 8;
      let next = -Infinity;
      const fits = (place) => stride === 1 || (to - place) * perPlace + 24 >= Math.min(width, room) / 2;
      return visible.filter((place) => place >= next && (next = place + stride)).filter(fits);
    };
    return {
      ...axis(chart.xName),
      grid: { show: false },
      space: 1,
      splits,
      values: (_, ticks) => ticks.map((tick) => shorten(nameAt.get(tick), room)),
      rotate: () => (slanted ? 40 : 0),
      size: (_, labels) => (slanted && labels ? 26 + widest(labels) * 0.65 : 30),
    };
  }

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

  /** Paths for the highest value of each stretch, filled down to a floor if the values are a layer. */
  function plateaus(floors, share) {
    return (plot, index) => {
      const y = (values, stretch) => plot.valToPos(values[highest(values, stretch)], "y", true);
      const [tops, stroke, fill] = [plot.data[index], new Path2D(), new Path2D()];
      let joined = false;
      for (const stretch of stretches(plot, share)) {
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
    const share = Math.min(0.7, 0.16 * chart.x.length);
    const total = chart.x.map(() => 0);
    const bottoms = [];
    const tops = chart.series.map((one) => {
      bottoms.push(isLayer(one) ? [...total] : null);
      return isLayer(one) ? one.y.map((value, i) => (value === null ? null : (total[i] += value))) : one.y;
    });
    const y = numberAxis(chart.yName, tops.flat(), false, chart.series.some(isLayer));
    const series = chart.series.map((one, index) => {
      const floors = bottoms[index]?.map(y.place);
      return {
        paths: plateaus(floors, bars ? share * (floors ? 1 : 1.2) : 1),
        fill: floors ? one.colour + (one.style === "base" ? "88" : "aa") : null,
        width: floors ? 1 : bars ? 3 : chart.x.length > 400 ? 1 : 2,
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

  function lineChart(chart) {
    const x = numberAxis(chart.xName, chart.series.flatMap((one) => one.x), chart.logX, false);
    const y = numberAxis(chart.yName, chart.series.flatMap((one) => one.y), chart.logY, false);
    x.axis = { ...x.axis, space: 80, size: 30 };
    // uPlot wants one sorted list of places, so each point gets a row in which the other curves are empty.
    const points = chart.series
      .flatMap((one, index) => one.x.map((at, i) => ({ one, index, i, x: x.place(at), y: y.place(one.y[i]) })))
      .sort((a, b) => a.x - b.x);
    const columns = chart.series.map((one) => points.map((point) => (point.one === one ? point.y : null)));
    const series = chart.series.map((one) => ({
      spanGaps: true,
      width: 2,
      dash: one.style === "dashed" ? [6, 5] : [],
      paths: { steps: uPlot.paths.stepped({ align: 1 }), points: () => null }[one.style] ?? uPlot.paths.linear(),
      points: {
        show: one.style === "points" || one.x.length <= (one.style === "line" ? MOST_MARKS : 1),
        size: 7,
        fill: one.colour,
      },
    }));
    const describe = (plot) => {
      const { left, top } = plot.cursor;
      const distance = (point) => Math.hypot(plot.valToPos(point.x, "x") - left, plot.valToPos(point.y, "y") - top);
      const shown = points.filter((point) => plot.series[point.index + 1].show);
      if (shown.length === 0) return [];
      const { one, i } = shown.reduce((a, b) => (distance(b) < distance(a) ? b : a));
      return [[swatch(one), one.name], [`${chart.xName}: ${figure(one.x[i])}`], [`${chart.yName}: ${figure(one.y[i])}`]];
    };
    return { x, y, data: [points.map((point) => point.x), ...columns], series, describe };
  }

  function legend(all, plot) {
    const firsts = all.filter((one, index) => all.findIndex((other) => other.name === one.name) === index);
    const buttons = firsts.map((first) => {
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
    if (chart.series.every((one) => one.y.every((value) => value === null))) {
      source.after(element("p", "note empty", "There is nothing to draw."));
      return;
    }
    assignColours(chart.series);
    const { x, y, data, series, describe } = chart.names ? categoryChart(chart) : lineChart(chart);
    const holder = element("div", "plot");
    holder.setAttribute("role", "img");
    holder.setAttribute("aria-label", source.previousElementSibling.textContent);
    source.after(holder);
    const tooltip = Object.assign(element("div", "tooltip"), { hidden: true });
    const size = () => ({ width: holder.clientWidth, height: HEIGHT });
    const whole = (from, to) => !(from > data[0][0] || to < data[0].at(-1)) || data[0][0] === data[0].at(-1);
    const options = {
      ...size(),
      padding: [10, 24, 0, 0],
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
    new ResizeObserver(() => holder.clientWidth !== plot.width && plot.setSize(size())).observe(holder);
  }

  document.querySelectorAll("figure > script").forEach(draw);
})();
