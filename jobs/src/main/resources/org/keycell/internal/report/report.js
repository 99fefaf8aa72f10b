"use strict";
// Figure.java says what the values of each kind of chart are.
const charts = JSON.parse(document.getElementById("data").textContent);

const SYMBOLS = ["circle", "rect", "triangle", "diamond"];
const DASHES = ["solid", "dashed", "dotted"];
const INK = "#1b1f24";
const STROKE = { stroke: INK, lineWidth: 1.3 };

const symbol = ({ look }) => SYMBOLS[look.mark % SYMBOLS.length];
const layer = ({ look }) => (look.focus ? 5 : look.strong ? 4 : 2);
const short = (value) => (typeof value === "number" ? String(Number(value.toPrecision(4))) : "-");
const known = (values) => values.filter((value) => value !== null);

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "11px sans-serif";

/** The right margin holds the longest name that stands in it. */
const margin = (rows) => 30 + Math.max(40, ...rows.filter((row) => row.look.strong).map((row) => Math.ceil(ruler.measureText(row.label).width)));

const axis = (name, nameGap = 26) => ({ type: "value", name, nameLocation: "middle", nameGap, axisLabel: { formatter: short }, axisLine: { onZero: false } });

/** Values that span a wide range get a logarithmic axis. */
function scaled(name, values, nameGap) {
  const [low, high] = [Math.min(...known(values)), Math.max(...known(values))];
  if (!(low > 0 && high > 16 * low)) return { ...axis(name, nameGap), scale: true };
  // ECharts ticks each power of the base only while they are fewer than ten.
  const step = Math.ceil(Math.log2(high / low) / 7);
  const power = (round, value) => 2 ** (step * round(Math.log2(value) / step));
  return { ...axis(`${name}, log scale`, nameGap), type: "log", logBase: 2 ** step, min: power(Math.floor, low), max: power(Math.ceil, high) };
}

/** One method far behind would squeeze many others into a corner, so it is named above the chart instead. */
function withoutStraggler(rows, size, what, draw) {
  const [last, next] = [...rows].sort((a, b) => size(b.values) - size(a.values));
  if (rows.length < 6 || last.look.strong || !(size(next.values) > 0 && size(last.values) > 2.5 * size(next.values))) return draw(rows);
  const option = draw(rows.filter((row) => row !== last));
  const title = { text: `Off the chart: ${last.label}, ${what} ${short(size(last.values))}`, right: 8, top: 0, textStyle: { fontSize: 12, fontWeight: "normal", color: "#57606a" } };
  return { ...option, title, grid: { ...option.grid, top: 28 } };
}

/** Names points in the right margin, spread so that no two names overlap, each with a line to its point. */
function nameInMargin(chart, points, width) {
  const placed = points.map(([row, point]) => ({ row, at: chart.convertToPixel("grid", point) })).sort((a, b) => a.at[1] - b.at[1]);
  let y = -Infinity;
  for (const label of placed) label.y = y = Math.max(label.at[1], y + 13);
  y = chart.getHeight() - 30;
  for (const label of placed.reverse()) label.y = y = Math.min(label.y, y - 13);
  const x = chart.getWidth() - width + 18;
  const graphic = placed.flatMap(({ row: { label, look }, at, y: level }) => [
    { id: `to ${label}`, type: "line", silent: true, shape: { x1: at[0], y1: at[1], x2: x - 3, y2: level }, style: { stroke: look.colour, opacity: 0.5, lineDash: [1, 3] } },
    { id: `name ${label}`, type: "text", silent: true, x, y: level, style: { text: label, fill: look.colour, fontSize: 11, verticalAlign: "middle" } },
  ]);
  chart.setOption({ graphic });
}

const nameStyle = (look) => ({ color: look.focus ? look.colour : look.strong ? INK : "#6e7781", fontWeight: look.focus ? "bold" : "normal" });

/** A row for each method, the best at the top. */
function byRow(rows, xAxis, series) {
  return {
    height: 70 + Math.max(130, (rows.length > 20 ? 16 : 22) * rows.length),
    grid: { left: 16, right: 70, top: 10, bottom: 28, containLabel: true },
    xAxis,
    yAxis: { type: "category", inverse: true, data: rows.map((row) => ({ value: row.label, textStyle: nameStyle(row.look) })), axisTick: { show: false }, axisLine: { onZero: false }, axisLabel: { interval: 0 } },
    series,
  };
}

function dots(rows, x, extra = {}) {
  const data = rows.map((row, k) => ({ value: [x(row.values), k], itemStyle: { color: row.look.colour, opacity: 1 } }));
  const label = { show: true, position: "right", distance: 8, color: INK, formatter: (point) => rows[point.dataIndex].values[0].toFixed(2) };
  return { type: "scatter", symbolSize: 11, data, label, z: 5, ...extra };
}

/** Lines between points that are given as [x, row]. */
function strokes(pairs, style, shift = () => 0) {
  return {
    type: "custom", silent: true, clip: true, z: 4, encode: { x: [0, 2], y: [1, 3] }, data: pairs.map((pair) => pair.flat()),
    renderItem: (item, api) => {
      const [[x1, y1], [x2, y2]] = pairs[item.dataIndex].map((point) => api.coord(point));
      const dx = shift(item);
      return { type: "line", shape: { x1: x1 + dx, y1, x2: x2 + dx, y2 }, style };
    },
  };
}

const intervals = (rows) => strokes(rows.flatMap(({ values: [, low, high] }, k) => (low === null ? [] : [[[low, k], [high, k]]])), STROKE);

const curve = (row) => ({
  type: "line", name: row.label, color: row.look.colour, z: layer(row), emphasis: { focus: "series" },
  lineStyle: { width: row.look.focus ? 2.8 : row.look.strong ? 1.7 : 0.8, type: DASHES[Math.floor(row.look.mark / 7) % DASHES.length] },
});

/** Two axes, with the names of the strong rows in the margin, each beside one of its points. */
function plane(rows, point, xAxis, yAxis, series) {
  const named = rows.filter((row) => row.look.strong && known(row.values).length > 0).map((row) => [row, point(row)]);
  return { height: rows.length > 8 ? 380 : 320, named, grid: { left: 40, right: margin(rows), top: 20, bottom: 28, containLabel: true }, xAxis, yAxis, series };
}

function cells(rows, { x, y, ticks }, shade, range) {
  const data = rows.flatMap((row, down) => row.values.flatMap((value, across) => (value === null ? [] : [{ value: [across, down, shade(value)], name: row.texts[across] }])));
  const small = ticks.length > 10;
  const names = (list) => ({ type: "category", data: list, axisTick: { show: false }, axisLine: { show: false }, nameLocation: "middle", nameGap: 34, axisLabel: { interval: 0, color: INK, fontSize: small ? 10.5 : 12 } });
  const crowded = ticks.length * Math.max(...ticks.map((tick) => ruler.measureText(tick).width)) > (ticks.length > 6 ? 950 : 360);
  const top = names(ticks);
  return {
    height: (crowded ? 130 : 80) + Math.max(150, 26 * rows.length),
    grid: { left: y ? 34 : 16, right: crowded ? 70 : 8, top: crowded ? 8 : 34, bottom: 8, containLabel: true },
    tooltip: { renderMode: "richText", formatter: ({ value, name }) => `${rows[value[1]].label}, ${ticks[value[0]]}: ${name}` },
    xAxis: { ...top, position: "top", name: crowded ? "" : x, nameGap: 28, axisLabel: { ...top.axisLabel, rotate: crowded ? -20 : 0 } },
    yAxis: { ...names(rows.map((row) => row.label)), name: y, inverse: true },
    visualMap: { show: false, dimension: 2, ...range },
    series: [{ type: "heatmap", data, label: { show: ticks.length < 16, color: INK, fontSize: small ? 10 : 12, formatter: (cell) => cell.data.name }, itemStyle: { borderColor: "#fff", borderWidth: 1 } }],
  };
}

const KINDS = {
  bars: (all, { x }) => withoutStraggler(all, ([mean]) => mean, "ARPD", (rows) => {
    const bars = { type: "bar", barMaxWidth: 26, data: rows.map((row) => ({ value: row.values[0], itemStyle: { color: row.look.colour, opacity: 0.75 } })) };
    return byRow(rows, axis(x), [bars, intervals(rows), dots(rows, ([mean, , high]) => Math.max(0, high ?? mean), { symbolSize: 0.1, silent: true })]);
  }),
  boxes: (all, { x }) => withoutStraggler(all, (values) => values[2], "median", (rows) => {
    const data = rows.map(({ values, look }) => ({ value: values, itemStyle: { borderColor: look.colour, color: `${look.colour}33`, borderWidth: 1.5 } }));
    return byRow(rows, axis(x), [{ type: "boxplot", boxWidth: [6, 22], data, silent: true }]);
  }),
  luck: (all, { x }) => withoutStraggler(all, ([mean]) => mean, "ARPD", (rows) => {
    const original = dots(rows, (values) => values[3], { symbol: "emptyDiamond", symbolSize: 13, label: { show: false } });
    return byRow(rows, axis(x), [intervals(rows), original, dots(rows, ([mean]) => mean, { label: { show: false }, z: 6, symbolSize: 9 })]);
  }),
  ranks(rows, { x, spans }) {
    const bars = strokes(spans.map(([from, to]) => [[1, from], [1, to]]), { stroke: INK, lineWidth: 4, lineCap: "round" }, (item) => 7 * (item.dataIndex % 4) - 30);
    const option = byRow(rows, { ...axis(x), min: 1, max: rows.length, minInterval: 1 }, [dots(rows, ([rank]) => rank), { ...bars, clip: false }]);
    option.yAxis.axisLabel.margin = 42;
    return option;
  },
  lines: (all, { x, y, ticks, spans }) => withoutStraggler(all, (values) => Math.max(0, ...values), "up to", (rows) => {
    // Only the values of a span are joined. The others, such as an oblong size among squares, stand alone.
    const within = ([from, to], k) => from <= k && k <= to;
    const series = rows.flatMap((row) => {
      const marks = { symbol: symbol(row), symbolSize: row.look.strong ? 7 : 3, showAllSymbol: true };
      const only = (test) => row.values.map((value, k) => (test(k) ? value : null));
      return [
        ...spans.map((span) => ({ ...curve(row), ...marks, data: only((k) => within(span, k)) })),
        { ...curve(row), ...marks, type: "scatter", itemStyle: { opacity: 1 }, data: only((k) => !spans.some((span) => within(span, k))) },
      ];
    });
    const last = ({ values }) => values.reduce((found, value, k) => (value === null ? found : [k, value]), null);
    const axisLabel = ticks.length > 12 ? {} : { interval: 0, fontSize: ticks.length > 5 ? 10.5 : 12, formatter: (tick) => tick.replace(" ", "\n") };
    const xAxis = { type: "category", data: ticks, axisTick: { alignWithLabel: true }, axisLabel, name: x, nameLocation: "middle", nameGap: ticks.some((tick) => tick.includes(" ")) ? 38 : 26 };
    return plane(rows, last, xAxis, scaled(y, rows.flatMap((row) => row.values), 40), series);
  }),
  profile(rows, { x, y, places }) {
    const series = rows.map((row) => ({ ...curve(row), step: "end", showSymbol: false, data: places.map((place, k) => [place, row.values[k]]) }));
    const end = places[places.length - 1];
    const xAxis = { ...axis(x), axisLabel: { formatter: short, showMaxLabel: false }, min: 1, max: end, ...(end > 4 ? { type: "log", logBase: 2 } : {}) };
    return plane(rows, ({ values }) => [end, values[values.length - 1]], xAxis, { ...axis(y, 40), min: 0, max: 100 }, series);
  },
  scatter: (all, { x, y, ticks, places }) => withoutStraggler(all, (values) => values[1], "ARPD", (rows) => {
    const data = rows.map((row) => ({ name: row.label, value: row.values, symbol: symbol(row), itemStyle: { color: row.look.colour, opacity: 1 } }));
    const markLine = { silent: true, symbol: "none", lineStyle: { color: INK }, label: { formatter: (line) => ticks[line.dataIndex] }, data: places.map((xAxis) => ({ xAxis })) };
    const unseen = { type: "scatter", symbolSize: 0, silent: true, data: places.map((place) => [place, rows[0].values[1]]) };
    const xAxis = scaled(x, [...places, ...rows.map((row) => row.values[0])], 26);
    return {
      ...plane(rows, (row) => row.values, xAxis, scaled(y, rows.map((row) => row.values[1]), 40), [{ type: "scatter", symbolSize: 10, data, markLine }, unseen]),
      tooltip: { renderMode: "richText", formatter: ({ name, value }) => `${name}: ${short(value[0])} µs, ARPD ${short(value[1])}` },
    };
  }),
  matrix: (rows, axes) => cells(rows, axes, (lead) => lead, { min: -1, max: 1, inRange: { color: ["#f0b15e", "#ffffff", "#79b8e0"] } }),
  heat(rows, axes) {
    // A cell's shade goes by its place among the values, so that one far off does not wash out the rest.
    const order = known(rows.flatMap((row) => row.values)).sort((a, b) => a - b);
    return cells(rows, axes, (value) => order.indexOf(value), { min: 0, max: order.length, inRange: { color: ["#4ea3d8", "#ffffff"] } });
  },
};

for (const element of document.querySelectorAll("[data-chart]")) {
  const { kind, file, axes, rows } = charts[element.dataset.chart];
  const { height, named = [], ...option } = KINDS[kind](rows, axes);
  element.style.height = `${height}px`;
  const chart = echarts.init(element, null, { renderer: "svg" });
  // Labels are the user's text, so a tooltip is drawn, and never built as HTML.
  chart.setOption({ animation: false, backgroundColor: "#fff", tooltip: { renderMode: "richText", valueFormatter: short }, ...option });
  nameInMargin(chart, named, option.grid.right);
  addEventListener("resize", () => {
    chart.resize();
    nameInMargin(chart, named, option.grid.right);
  });
  element.dataset.file = file;
  element.parentElement.querySelector("button").addEventListener("click", () => {
    Object.assign(document.createElement("a"), { href: chart.getDataURL(), download: `${file}.svg` }).click();
  });
  element.dataset.drawn = kind;
}
