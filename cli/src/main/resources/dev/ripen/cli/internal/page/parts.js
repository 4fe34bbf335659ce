// What every kind of report is built from. Text from a result enters the page only as text nodes.

/** Okabe and Ito's colours, which the colour-blind can tell apart. Lines differ in dashes and symbols too. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#222222', '#b8a900'];
/** Those are kept for classes. Policies have colours of their own, so that no colour means one thing here and another there. */
const POLICY_COLOURS = ['#8a94a3', '#4b2e83', '#a6611a', '#00565c', '#b59ae0', '#8e0f4d', '#7fc6bd', '#dfc27d'];
const INK = '#1c2430';
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond'];
const VERDICTS = {
  pass: {colour: '#0072b2', mark: '✓', symbol: 'circle'},
  fail: {colour: '#d55e00', mark: '✗', symbol: 'triangle'},
  inconclusive: {colour: '#a87400', mark: '?', symbol: 'diamond'},
  'not-applicable': {colour: '#7a8594', mark: '–', symbol: 'rect'},
};
const TIME_UNITS = [[86400, 'd', 2], [3600, 'h', 2], [1, 's', 1], [1e-3, 'ms', 1], [1e-6, 'µs', 1], [1e-9, 'ns', 0]];
const MAX_SERIES = COLOURS.length;

const colour = i => COLOURS[i % COLOURS.length];
const policyColour = i => POLICY_COLOURS[i % POLICY_COLOURS.length];
/** The unit of each metric that the result names. */
const UNITS = new Map([['wait', 'seconds']]);
const known = value => Number.isFinite(value);
const count = value => (known(value) ? value.toLocaleString('en-US') : '–');
const number = (value, digits = 4) =>
  (known(value) ? value.toLocaleString('en-US', {maximumSignificantDigits: digits}) : '–');
const share = value => (known(value) ? `${number(100 * value, 3)}%` : '–');
const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? '' : 's'}`;
const clip = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);
const timeUnit = value => TIME_UNITS.find(([length, , least]) => Math.abs(value) >= least * length * 0.9995);

function seconds(value, digits = 3) {
  if (!known(value) || value === 0) return number(value);
  const [length, name] = timeUnit(value);
  return `${number(value / length, digits)}\u00a0${name}`;
}

/** Powers of ten stay round only in seconds and below. */
const decade = tick => (tick >= 1 ? `${number(tick)} s` : seconds(tick));

/** A value in its metric's unit. */
function figure(metric, value) {
  const unit = UNITS.get(metric);
  if (unit === 'seconds') return seconds(value, 4);
  if (unit === 'share') return share(value);
  return number(value) + ((known(value) && {'per-second': '/s', 'seconds-squared': '\u00a0s²'}[unit]) || '');
}

function noteUnits(node) {
  if (node === null || typeof node !== 'object') return;
  if (typeof node.metric === 'string' && typeof node.unit === 'string') UNITS.set(node.metric, node.unit);
  Object.values(node).forEach(noteUnits);
}

const interval = (metric, ci) => (ci ? `${figure(metric, ci[0])} to ${figure(metric, ci[1])}` : '–');

/** A value as flow YAML, for a policy on one line. */
function flow(value) {
  if (Array.isArray(value)) return `[${value.map(flow).join(', ')}]`;
  if (value === null || typeof value !== 'object') return String(value);
  return `{${Object.entries(value).map(([key, item]) => `${key}: ${flow(item)}`).join(', ')}}`;
}

function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text !== undefined) element.textContent = text;
  return element;
}

function headline(main, kind, answer, details) {
  add(main, 'div', 'brand', `Ripen ${kind}`);
  add(main, 'h1', '', answer);
  add(main, 'p', 'soft', details);
}

function card(grid, title, caption, wide) {
  const section = add(grid, 'section', wide ? 'wide' : '');
  add(section, 'h2', '', title);
  if (caption) add(section, 'p', 'soft', caption);
  return section;
}

/** A heading that starts with '>' is that of a column of figures. A cell may be {verdict}. */
function table(parent, headings, rows) {
  const element = add(add(parent, 'div', 'scroll'), 'table');
  const kind = i => (headings[i].startsWith('>') ? 'figure' : '');
  const head = add(element, 'tr');
  headings.forEach((heading, i) => add(head, 'th', kind(i), heading.replace(/^>/, '')));
  for (const row of rows) {
    const line = add(element, 'tr');
    row.forEach((cell, i) => {
      const style = VERDICTS[cell?.verdict];
      if (style) add(line, 'td', 'verdict', `${style.mark} ${cell.text ?? cell.verdict}`).style.color = style.colour;
      else add(line, 'td', kind(i), cell ?? '–');
    });
  }
}

/** A menu, and below it whatever `draw` makes of the choice. With one choice there is no menu. */
function chooser(parent, title, labels, draw) {
  const menu = labels.length > 1 ? add(add(parent, 'label', '', title), 'select') : null;
  const area = add(parent, 'div');
  const show = index => {
    area.querySelectorAll('.chart').forEach(element => echarts.dispose(element));
    area.replaceChildren();
    draw(area, index);
  };
  if (menu) {
    labels.forEach(label => add(menu, 'option', '', label));
    menu.onchange = () => show(menu.selectedIndex);
  }
  show(0);
}

/** Draws a chart. Each data item's `tip` is its hover text, in lines. */
function chart(parent, height, option) {
  const element = add(parent, 'div', 'chart');
  element.style.height = `${height}px`;
  const drawn = echarts.init(element, null, {renderer: 'svg'});
  const hover = ({data}) => {
    const box = document.createElement('div');
    (data?.tip ?? []).forEach((line, i) => add(box, i === 0 ? 'b' : 'div', '', line));
    return box;
  };
  drawn.setOption({
    animation: false,
    color: COLOURS,
    textStyle: {fontFamily: getComputedStyle(document.body).fontFamily},
    grid: {left: 12, right: 28, top: 60, bottom: 30, containLabel: true},
    legend: {type: 'scroll', left: 0, formatter: name => clip(name, 28)},
    tooltip: {confine: true, formatter: hover},
    ...option,
  });
  new ResizeObserver(() => drawn.isDisposed() || drawn.resize()).observe(element);
}

function axis(type, formatter, more) {
  return {type, axisLabel: {formatter, hideOverlap: true}, splitLine: {lineStyle: {color: '#eceff3'}}, ...more};
}

const xAxis = (name, type, formatter, more) => axis(type, formatter, {name, nameLocation: 'middle', nameGap: 28, ...more});
const yAxis = (name, type, formatter, more) => axis(type, formatter, {name, nameTextStyle: {align: 'left'}, ...more});

/** Bounds for a log axis: whole decades, and at least one, even for a single value or none. */
function decades(values) {
  const powers = (values.length > 0 ? values : [1]).map(Math.log10);
  const low = Math.floor(Math.min(...powers));
  return {min: 10 ** low, max: 10 ** Math.max(low + 1, Math.ceil(Math.max(...powers) - 1e-9))};
}

const column = (series, i) => series.flatMap(({data}) => data.map(({value}) => value[i]));

/** The unit that suits some times, so that a linear axis can have round ticks: {of(seconds), label(tick)}. */
function scale(times) {
  const [length, name] = timeUnit(Math.max(1e-9, ...times.filter(known)));
  return {of: value => (known(value) ? value / length : null), label: tick => (tick ? `${number(tick, 6)} ${name}` : '0')};
}

/** The same for the values of any metric. */
function unitOf(metric, values) {
  return UNITS.get(metric) !== 'seconds'
    ? {of: value => (known(value) ? value : null), label: tick => figure(metric, tick)} : scale(values);
}

/** The expectations on one statistic of a class, such as wait.p99, as {name, value}. */
const expected = (checks, statistic) => checks
  .filter(({kind, metric, compound}) => kind === 'expectation' && metric.startsWith(`${statistic}(`) && !compound)
  .map(({metric, predicted}) => ({name: `target for ${clip(metric.slice(statistic.length + 1, -1), 20)}`, value: predicted}));

/** A series that draws each {name, value} as a dashed line across the chart. Its unseen points keep those within the axis. */
function targetLines(marks, unit, x = 0) {
  const data = marks.map(({name, value}) => ({name, yAxis: unit.of(value)}));
  const label = {position: 'insideEndTop', formatter: ({name}) => name, color: INK};
  return marks.length === 0 ? [] : [{
    type: 'scatter', silent: true, symbolSize: 0, data: data.map(({yAxis: y}) => ({value: [x, y]})),
    markLine: {silent: true, symbol: 'none', precision: 9, label, lineStyle: {color: INK, type: 'dashed'}, data},
  }];
}

/** Who gains and who pays between two sets of classes' figures, as a clause; empty if nothing changes by a tenth. */
function gainsAndLosses(before, after) {
  const floor = Math.max(...Object.values(before).map(of => of.wait.mean ?? 0)) / 1000;
  const changes = statistic => Object.keys(after).filter(name => known(before[name]?.wait[statistic]) && known(after[name].wait[statistic]))
    .map(name => ({name, statistic, from: before[name].wait[statistic], to: after[name].wait[statistic]}))
    .map(change => ({...change, ratio: (change.to + floor) / (change.from + floor) || 1})).sort((a, b) => a.ratio - b.ratio);
  const [means, tails] = [changes('mean'), changes('p99')];
  const gain = [means[0], tails[0]].find(change => change?.ratio < 0.9);
  const loss = [means.at(-1), tails.at(-1)].filter(change => change?.ratio > 1.1).sort((a, b) => b.ratio - a.ratio)[0];
  const words = (verb, {name, statistic, from, to}) => `${verb} the ${statistic} wait of ${clip(name, 40)} from ${seconds(from)} to ${seconds(to)}`;
  return {gain: gain?.ratio ?? 1, text: [gain && words('cuts', gain), loss && words('raises', loss)].filter(Boolean).join(', but ')};
}

/** The loss of each class that has any, under each [label, classes]. Waits leave those jobs out. */
function lossCard(grid, sides) {
  const names = Object.keys(sides[0][1]).filter(name => sides.some(([, classes]) => classes[name]?.loss > 0));
  if (names.length === 0) return;
  table(card(grid, 'Loss', 'The waits count only the jobs that were served.', true), ['Class', ...sides.map(([label]) => `>${label}`)],
    names.map(name => [name, ...sides.map(([, classes]) => share(classes[name]?.loss))]));
}

function line(name, i, data, more) {
  return {type: 'line', name, data, color: colour(i), symbol: SYMBOLS[i % SYMBOLS.length], symbolSize: 6, ...more};
}

/** Error bars for a series. Each item is [position, low, high]; `across` lays them along the x axis. */
function whiskers(name, stroke, data, across) {
  const renderItem = (params, api) => {
    const [[x1, y1], [x2, y2]] = [1, 2].map(end =>
      api.coord(across ? [api.value(end), api.value(0)] : [api.value(0), api.value(end)]));
    const [dx, dy] = across ? [0, 4] : [4, 0];
    const shapes = [{x1, y1, x2, y2}, ...[[x1, y1], [x2, y2]].map(([x, y]) => ({x1: x - dx, y1: y - dy, x2: x + dx, y2: y + dy}))];
    return {type: 'group', children: shapes.map(shape => ({type: 'line', shape, style: {stroke, lineWidth: 1.5}}))};
  };
  const encode = across ? {y: 0, x: [1, 2]} : {x: 0, y: [1, 2]};
  return {type: 'custom', name, color: stroke, silent: true, clip: true, renderItem, encode, data};
}

/** Bars of times: one group for each category, and one bar in it for each of `series`, given as {name, values}, which are policies. */
function bars(parent, what, categories, series, marks = []) {
  const unit = scale([...series.flatMap(one => one.values), ...marks.map(mark => mark.value)]);
  chart(parent, 320, {
    xAxis: {type: 'category', data: categories, axisLabel: {formatter: name => clip(name, 14), hideOverlap: true}},
    yAxis: yAxis(what, 'value', unit.label),
    grid: {left: 12, right: 12, top: 60, bottom: 4, containLabel: true},
    series: [...series.map(({name, values}, i) => ({
      type: 'bar', name, color: policyColour(i), barMaxWidth: 44,
      data: values.map((value, k) => ({value: unit.of(value), tip: [categories[k], `${name}: ${seconds(value, 4)}`]})),
    })), ...targetLines(marks, unit)],
  });
}
