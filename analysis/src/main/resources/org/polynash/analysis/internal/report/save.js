// Saves a chart as a picture or as a table, inside the browser.

/** Where a spreadsheet would start a formula, whether it splits at commas, semicolons or tabs; as in CsvWriter. */
const FORMULA = /(?<=^|[;\t\r\n])(?=['"\s]*[=+\-@\uff1d\uff0b\uff0d\uff20])|^(?='*[\t\r\n])/g;

function cell(value) {
  if (typeof value !== "string") return value ?? "";
  const text = value.replace(FORMULA, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A column for each series, with the axis's unit. A layer holds only its own part, so a stack is also summed. */
function columns({ names, series, xName, yName }) {
  const unit = yName.match(/ \([^()]*\)$/)?.[0] ?? "";
  const layers = series.filter(isLayer);
  const sum = (i) => Number(layers.reduce((total, one) => total + one.y[i], 0).toPrecision(7));
  const total = layers.length > 1 ? [{ name: "Total", y: names.map((_, i) => sum(i)) }] : [];
  const all = [...layers, ...total, ...series.filter((one) => !isLayer(one))];
  return [[xName, ...all.map((one) => one.name + unit)], ...names.map((name, i) => [name, ...all.map((one) => one.y[i])])];
}

/** A row for each point of a line chart, since its curves have places of their own. */
function pointRows({ series, xName, yName, time }) {
  const bands = series.some((one) => one.low);
  const place = (at) => (time && at !== undefined ? stamp(at) : at);
  const values = (one, i) => (one.low ? [null, one.low[i], one.y[i]] : [one.y[i], ...(bands ? [null, null] : [])]);
  return [
    ["Series", xName, yName, ...(bands ? ["Low", "High"] : [])],
    ...series.flatMap((one) => one.y.map((_, i) => [one.name, place(one.x[i]), ...values(one, i)])),
  ];
}

/** The byte order mark tells spreadsheets that the text is UTF-8. */
const table = (chart) => `\ufeff${(chart.names ? columns : pointRows)(chart).map((row) => `${row.map(cell).join(",")}\n`).join("")}`;

/** Where each entry of a picture's legend goes, in lines of a given width. */
function layOut(shown, width) {
  let [left, line] = [0, 0];
  return shown.map((one) => {
    const text = shorten(one.name, width - 40);
    if (left > 0 && left + 20 + textWidth(text) > width) [left, line] = [0, line + 1];
    const entry = { one, text, left, line };
    left += 38 + textWidth(text);
    return entry;
  });
}

function paintSwatch(pen, { style, colour }, left, middle) {
  const height = ["base", "stack", "beside", "band", "points"].includes(style) ? 10 : 3;
  pen.fillStyle = colour;
  if (style === "dashed" || style === "limit") [0, 9].forEach((start) => pen.fillRect(left + start, middle - 1.5, 5, 3));
  else pen.fillRect(left, middle - height / 2, 14, height);
}

/** The bytes of a PNG of the chart as it is now zoomed, on white, under its title and the legend of what shows. */
function picture(title, chart, plot) {
  const margin = 16;
  const key = layOut(entries(chart.series.filter((_, index) => plot.series[index + 1].show)), plot.width);
  const top = margin + 26 + 18 * ((key.at(-1)?.line ?? -1) + 1);
  const [width, height] = [plot.width + 2 * margin, top + plot.height + margin];
  const canvas = Object.assign(document.createElement("canvas"), { width: width * uPlot.pxRatio, height: height * uPlot.pxRatio });
  const pen = canvas.getContext("2d");
  const write = (text, font, left, middle) => {
    Object.assign(pen, { font, fillStyle: "#1d2733", textBaseline: "middle" }).fillText(text, left, middle, plot.width);
  };
  pen.scale(uPlot.pxRatio, uPlot.pxRatio);
  Object.assign(pen, { fillStyle: "#fff" }).fillRect(0, 0, width, height);
  write(title, `600 15px ${FAMILY}`, margin, margin + 10);
  for (const { one, text, left, line } of key) {
    paintSwatch(pen, one, margin + left, margin + 34 + 18 * line);
    write(text, FONT, margin + left + 20, margin + 34 + 18 * line);
  }
  pen.drawImage(plot.ctx.canvas, margin, top, plot.width, plot.height);
  return Uint8Array.from(atob(canvas.toDataURL("image/png").split(",")[1]), (letter) => letter.charCodeAt(0));
}

function saveButtons(title, chart, plot) {
  const stem = (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["chart"]).join("-");
  const button = (ending, type, content) => {
    const made = element("button", "", `Save ${ending.toUpperCase()}`);
    made.onclick = () => {
      const href = URL.createObjectURL(new Blob([content()], { type }));
      Object.assign(element("a", ""), { href, download: `${[...stem].slice(0, 60).join("")}.${ending}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    };
    return made;
  };
  return element("div", "save", button("png", "image/png", () => picture(title, chart, plot)), button("csv", "text/csv", () => table(chart)));
}
