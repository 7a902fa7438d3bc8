// Axes of numbers, times and names, and the text on them.
const FAMILY = getComputedStyle(document.body).fontFamily;
const FONT = `12px ${FAMILY}`;
const MOST_BARS = 40;
const DAY = 86400;
const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });

const textWidth = (text) => ruler.measureText(text).width;
const widest = (texts) => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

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
    const stride = [1, 2, 4, 8, 12, 24, 48, 96].find((round) => round >= needed) ?? 96 * Math.ceil(needed / 96);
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

/** Seconds of a wall clock as "2020-01-31 18:00". The reader's own time zone must not move them, so they pass as UTC. */
function stamp(seconds) {
  return new Date(seconds * 1000).toISOString().slice(0, seconds % 60 === 0 ? 16 : 19).replace("T", " ");
}

/** Round times at least so many seconds apart: parts of a day, days, or the firsts of months. */
function timeTicks(from, to, least) {
  const step = [60, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY, 2 * DAY, 7 * DAY, 14 * DAY].find((round) => round >= least);
  const ticks = [];
  if (step) {
    for (let tick = Math.ceil(from / step) * step; tick <= to; tick += step) ticks.push(tick);
    return ticks;
  }
  const months = [1, 2, 3, 6].find((round) => round * 30 * DAY >= least) ?? 12 * Math.ceil(least / (365 * DAY));
  const date = new Date(Math.floor(from / DAY) * DAY * 1000);
  for (date.setUTCMonth(0, 1); date / 1000 <= to; date.setUTCMonth(date.getUTCMonth() + months)) ticks.push(date / 1000);
  return ticks.filter((tick) => tick >= from);
}

/** An axis of times: the clock, with the date under it wherever that changes, or dates alone. */
function timeAxis(label, values) {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const labels = (_, ticks) => {
    const parts = ticks.map((tick) => stamp(tick).split(" "));
    if (ticks.every((tick) => tick % DAY === 0)) return parts.map(([date]) => date);
    return parts.map(([date, clock], i) => (date === parts[i - 1]?.[0] ? clock : `${clock}\n${date}`));
  };
  const splits = (plot, _, from, to) => timeTicks(from, to, ((to - from) * 80) / Math.max(80, plot.width - 110));
  return {
    place: (value) => value,
    range: least < most ? [least, most] : [least - 3600, most + 3600],
    axis: { ...axis(label), size: 44, space: 1, splits, values: labels },
  };
}
