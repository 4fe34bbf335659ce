// The report of `run` and `replay`.

const classNames = run => (run.detail?.classes ?? Object.keys(run.classes)).filter(name => Object.hasOwn(run.classes, name));
const runLabel = run => run.label ?? run.policy.type;

/** The classes that get a line of their own: the busiest, in their own order. */
function charted(run) {
  const names = classNames(run).filter(name => run.classes[name].completed > 0);
  const busiest = [...names].sort((a, b) => run.classes[b].completed - run.classes[a].completed).slice(0, MAX_SERIES);
  return names.filter(name => busiest.includes(name));
}

function verdictSentence(checks) {
  const total = verdict => checks.filter(check => check.verdict === verdict).length;
  const applicable = checks.length - total('not-applicable');
  if (applicable === 0) return '';
  if (total('fail') > 0) return `. ${total('fail')} of ${plural(applicable, 'check')} failed`;
  if (total('pass') === applicable) return applicable === 1 ? '. Its check passes' : `. All ${applicable} checks pass`;
  if (total('pass') === 0) return '. The run is too short to settle a check';
  return `. ${total('pass')} of ${plural(applicable, 'check')} passed, and the rest need a longer run`;
}

/** What each later policy changes from the first, with the greatest gain first. */
function comparisons([first, ...others]) {
  return others.map(run => ({run, ...gainsAndLosses(first.classes, run.classes)})).sort((a, b) => a.gain - b.gain)
    .map(({run, text}) => `Against ${runLabel(first)}, ${runLabel(run)} ${text || 'changes no wait by a tenth'}.`);
}

function runsAnswer(runs) {
  if (runs.length > 1) return comparisons(runs)[0];
  const [run] = runs;
  const fallen = classNames(run).find(name => run.classes[name].collapse);
  if (fallen) {
    const {at, answeredDuring} = run.classes[fallen].collapse;
    return `Under ${runLabel(run)}, ${clip(fallen, 60)} collapses at ${seconds(at)}, and ${share(answeredDuring)} of its requests are then answered${verdictSentence(run.checks)}.`;
  }
  const wait = name => run.classes[name].wait.mean;
  const names = classNames(run).filter(name => known(wait(name))).sort((a, b) => wait(a) - wait(b));
  if (names.length === 0) return 'No job completed.';
  const waits = names.length === 1 ? `jobs wait ${seconds(wait(names[0]))} on average`
    : `${clip(names[0], 60)} waits ${seconds(wait(names[0]))} on average and ${clip(names.at(-1), 60)} waits ${seconds(wait(names.at(-1)))}`;
  const {dropped, completed} = run.jobs;
  const lost = dropped > 0 ? `, and ${share(dropped / (dropped + completed))} of the jobs are lost` : '';
  return `Under ${runLabel(run)}, ${waits}${lost}${verdictSentence(run.checks)}.`;
}

function checksCard(grid, checks) {
  const section = card(grid, 'Measured against theory', 'How far each measurement is from its prediction, with its 95% interval.', true);
  const plotted = checks.filter(check => (check.relation ?? '=') === '=' && check.predicted && known(check.measured)).slice(0, 40);
  const gap = (check, value) => 100 * (value - check.predicted) / Math.abs(check.predicted);
  const series = Object.entries(VERDICTS).flatMap(([verdict, style]) => {
    const rows = [...plotted.entries()].filter(([, check]) => check.verdict === verdict);
    const points = rows.map(([row, check]) => ({
      value: [gap(check, check.measured), row],
      tip: [`${check.source}: ${check.metric}`, `predicted ${figure(check.metric, check.predicted)}`,
        `measured ${figure(check.metric, check.measured)} (${interval(check.metric, check.ci95)})`, `${verdict}: ${check.reason}`],
    }));
    const ranges = rows.filter(([, check]) => check.ci95).map(([row, check]) => [row, ...check.ci95.map(end => gap(check, end))]);
    const zero = {silent: true, symbol: 'none', label: {show: false}, lineStyle: {color: '#1c2430', type: 'solid'}, data: [{xAxis: 0}]};
    return rows.length === 0 ? [] : [
      {type: 'scatter', name: verdict, color: style.colour, symbol: style.symbol, symbolSize: 10, data: points, markLine: zero},
      whiskers(verdict, style.colour, ranges, true)];
  });
  const gaps = plotted.flatMap(check => [check.measured, ...check.ci95 ?? []].map(value => gap(check, value)));
  const narrow = section.clientWidth < 600;
  if (plotted.length > 0) {
    chart(section, 90 + (narrow ? 34 : 24) * plotted.length, {
      grid: {left: narrow ? 150 : 380, right: 20, top: 34, bottom: 48},
      xAxis: xAxis('measured against predicted', 'value', tick => `${tick > 0 ? '+' : ''}${number(tick)}%`,
        {min: Math.min(...gaps) > -5 ? -5 : null, max: Math.max(...gaps) < 5 ? 5 : null}),
      yAxis: {
        type: 'category', inverse: true, axisTick: {show: false}, axisLine: {show: false},
        data: plotted.map(check => (narrow ? `${check.source}\n${clip(check.metric, 23)}` : clip(`${check.source}: ${check.metric}`, 60))),
        axisLabel: {interval: 0, fontSize: narrow ? 11 : 12, lineHeight: 13},
      },
      series,
    });
  }
  const folded = plotted.length > 0 ? add(section, 'details') : section;
  if (folded !== section) add(folded, 'summary', '', `All ${plural(checks.length, 'check')}, with figures and reasons`);
  folded.open = checks.some(check => check.verdict === 'fail');
  table(folded, ['Source', 'Kind', 'Metric', '>Predicted', '>Measured', '>95% interval', 'Verdict', 'Reason'], checks.map(check => [
    check.source, check.kind, check.metric, `${(check.relation ?? '=').replace(/^=$/, '')} ${figure(check.metric, check.predicted)}`,
    figure(check.metric, check.measured), interval(check.metric, check.ci95), {verdict: check.verdict}, check.reason]));
}

function classesCard(grid, run) {
  table(card(grid, 'Classes', 'Wait is the time in the system but not in service.', true),
    ['Class', '>Jobs', '>Mean wait', '>95% interval', '>p50', '>p90', '>p99', '>p99.9', '>Max', '>Mean response', '>Mean slowdown', '>Loss'],
    classNames(run).map(name => {
      const {completed, wait, response, slowdown, loss} = run.classes[name];
      return [name, count(completed), seconds(wait.mean, 4), interval('wait', wait.ci95),
        ...[wait.p50, wait.p90, wait.p99, wait.p999, wait.max, response.mean].map(value => seconds(value)), slowdown.infinite ? 'infinite' : number(slowdown.mean, 3), share(loss)];
    }));
}

function percentileCard(grid, run) {
  const curves = charted(run).map(name => {
    const {p50, p90, p99, p999} = run.classes[name].wait;
    return [name, run.detail?.waitPercentiles[name] ?? [[50, p50], [90, p90], [99, p99], [99.9, p999]]];
  });
  const unit = scale(curves.flatMap(([, points]) => points.map(point => point[1])));
  const series = curves.map(([name, points], i) => line(name, i, points.map(([percent, wait]) =>
    ({value: [100 / (100 - percent), unit.of(wait)], tip: [name, `${number(percent, 6)}% wait at most ${seconds(wait)}`]}))));
  const axis = decades(column(series, 0));
  const exact = curves.flatMap(([name], i) => {
    const points = run.detail?.exactWaitPercentiles?.[name] ?? [];
    return points.length === 0 ? [] : [line(name, i, points.map(([percent, wait]) =>
      ({value: [100 / (100 - percent), unit.of(wait)], tip: [`${name}, exact`, `${number(percent, 6)}% wait at most ${seconds(wait)}`]})),
    {symbolSize: 2, z: 3, lineStyle: {type: 'dashed', width: 1.5, color: INK}})];
  });
  const some = curves.length < classNames(run).length ? ' The busiest classes are shown.' : '';
  const theory = exact.length > 0 ? ' The dashed lines are exact theory.' : '';
  chart(card(grid, 'Percentiles of the wait', `Each step to the right is ten times rarer.${theory}${some}`), 340, {
    xAxis: xAxis('percentile', 'log', null,
      {...axis, nameGap: 46, axisLabel: {formatter: tick => `${number(100 - 100 / tick, 8)}%`, rotate: 30}}),
    yAxis: yAxis('wait', 'value', unit.label),
    series: [...series, ...exact],
  });
}

function sizeCard(grid, runs) {
  // Bins of a handful of jobs are mostly noise, unless the run has nothing else.
  const solid = bins => (bins.filter(bin => bin[2] >= 10).length > 1 ? bins.filter(bin => bin[2] >= 10) : bins);
  const series = runs.map((run, i) => line(runLabel(run), i, solid(run.detail.responseBySize).map(([size, response, jobs]) =>
    ({value: [size, response], tip: [runLabel(run), `${plural(jobs, 'job')} of about ${seconds(size)}`, `mean response ${seconds(response)}`]})), {color: policyColour(i)}));
  chart(card(grid, 'Response by job size', 'All classes together, on logarithmic axes.', runs.length > 1), 340, {
    xAxis: xAxis('job size', 'log', decade, decades(column(series, 0))),
    yAxis: yAxis('mean response', 'log', decade, decades(column(series, 1))),
    series,
  });
}

function queueCard(grid, {queueLength, warmUpEnd}, wide) {
  const unit = scale(queueLength.map(point => point[0]));
  const warmUp = {silent: true, itemStyle: {color: '#e69f0033'}, label: {color: '#5b6675', position: 'insideTopLeft'},
    data: warmUpEnd > 0 ? [[{name: 'warm-up', xAxis: 0}, {xAxis: unit.of(warmUpEnd)}]] : []};
  const caption = `The jobs waiting or running, as departures left them. ${warmUpEnd > 0 ? 'The shaded warm-up is left out of the figures.' : 'No warm-up was cut.'}`;
  chart(card(grid, 'Queue length over time', caption, wide), wide ? 260 : 340, {
    legend: {show: false},
    grid: {left: 12, right: 28, top: 34, bottom: 30, containLabel: true},
    xAxis: xAxis('scenario time', 'value', unit.label),
    yAxis: yAxis('jobs present', 'value', tick => number(tick)),
    series: [line('jobs present', 0, queueLength.map(([time, jobs]) =>
      ({value: [unit.of(time), jobs], tip: [`${number(jobs, 3)} jobs present`, `at ${seconds(time, 4)}`]})),
    {color: INK, symbolSize: queueLength.length < 20 ? 6 : 3, showAllSymbol: true, lineStyle: {width: 1.5}, markArea: warmUp})],
  });
}

function timelineCard(grid, run) {
  const slices = run.detail.timeline;
  if (slices.length === 0) {
    card(grid, 'Who ran when', 'There is no timeline in this window. Only a single queue has one, and under exact sharing it needs a quantum.', true);
    return;
  }
  const workers = [...new Set(slices.map(slice => slice[0]))].sort((a, b) => a - b);
  const unit = scale(slices.map(slice => slice[2]));
  const shown = charted(run);
  const groupOf = slice => shown.indexOf(run.detail.classes[slice[3]]);
  const renderItem = (params, api) => {
    const [[x, y], [end]] = [1, 2].map(edge => api.coord([api.value(edge), api.value(0)]));
    const height = 0.7 * api.size([0, 1])[1];
    const shape = echarts.graphic.clipRectByRect({x, y: y - height / 2, width: Math.max(end - x - 0.5, 0.5), height}, params.coordSys);
    return shape && {type: 'rect', shape, style: {fill: api.visual('color')}};
  };
  const series = [...new Set(slices.map(groupOf))].sort().map(group => ({
    type: 'custom', name: shown[group] ?? 'other classes', color: group < 0 ? '#aab2bd' : colour(group), renderItem, encode: {y: 0, x: [1, 2]},
    data: slices.filter(slice => groupOf(slice) === group).map(([worker, start, end, type, job]) => ({
      value: [workers.indexOf(worker), unit.of(start), unit.of(end)],
      tip: [`job ${job}, ${run.detail.classes[type]}`, `ran ${seconds(end - start)} from ${seconds(start, 6)}`],
    })),
  }));
  if (run.detail.migrations?.length > 0) {
    series.push({type: 'scatter', name: 'migration', color: INK, symbol: 'triangle', symbolSize: 8, z: 9,
      data: run.detail.migrations.map(([to, time, from]) => ({value: [unit.of(time), workers.indexOf(to)], tip: ['migration', `from CPU ${from} to CPU ${to}`]}))});
  }
  const window = {filterMode: 'weakFilter', end: Math.min(100, 100 * 120 * workers.length / slices.length)};
  chart(card(grid, 'Who ran when', `A window of ${plural(slices.length, 'slice')}. Drag the handles, or hold Ctrl and scroll, to zoom.`, true),
    130 + Math.min(480, 44 * workers.length), {
      grid: {left: 12, right: 28, top: 34, bottom: 66, containLabel: true},
      xAxis: xAxis('scenario time', 'value', unit.label, {scale: true, axisLabel: {formatter: unit.label, hideOverlap: true, showMinLabel: false, showMaxLabel: false}}),
      yAxis: {type: 'category', inverse: true, data: workers.map(worker => `worker ${worker}`), axisTick: {show: false}},
      dataZoom: [{type: 'slider', height: 18, bottom: 8, showDataShadow: false, showDetail: false, ...window}, {type: 'inside', zoomOnMouseWheel: 'ctrl', ...window}],
      series,
    });
}

function ownTables(grid, run) {
  const formats = {text: String, count, number, seconds: value => seconds(value, 4), share};
  for (const {key, title, columns} of run.detail.tables) {
    const cell = (value, unit) => (typeof value === 'string' ? value : formats[unit](value));
    table(card(grid, title, '', true), columns.map(([, heading, unit]) => (unit === 'text' ? '' : '>') + heading),
      (run[key] ?? []).map(row => columns.map(([name, , unit]) => cell(row[name], unit))));
  }
}

function runDetails(area, run, alone) {
  const {completed, dropped} = run.jobs;
  if (!alone) add(area, 'p', 'soft', `${flow(run.policy)}: ${plural(completed, 'job')} completed, ${count(dropped)} dropped.`);
  (run.notes ?? []).filter(note => !run.warnings?.includes(note)).forEach(note => add(area, 'p', 'note', note));
  if (run.audit?.violations > 0) add(area, 'p', 'note', `The audit found ${plural(run.audit.violations, 'violation')}.`);
  const grid = add(area, 'div', 'grid');
  if (run.serversInUse) clusterCards(grid, run);
  if (run.overTime?.load.length > 1) overTimeCards(grid, run);
  if (run.checks.length > 0) checksCard(grid, run.checks);
  percentileCard(grid, run);
  if (run.detail) {
    if (alone) sizeCard(grid, [run]);
    if (!(run.overTime?.load.length > 1)) queueCard(grid, run.detail, alone);
    if (!run.serversInUse) timelineCard(grid, run);
  }
  classesCard(grid, run);
  if (run.detail) ownTables(grid, run);
}

function runsReport(main, {runs, trace, recorded}) {
  const [first] = runs;
  const engine = {threads: 'on real threads', executor: 'on the executor'}[first.engine] ?? 'in virtual time';
  const late = first.engine === 'threads' ? ` Jobs finished ${seconds(first.timing.meanLateness)} late on average.` : '';
  headline(main, trace ? 'replay' : 'run', runsAnswer(runs),
    `${plural(first.jobs.completed, 'job')} ${engine}, under ${runs.length > 1 ? `each of ${runs.length} policies` : flow(first.policy)}.${late}`);
  comparisons(runs).slice(1).forEach(sentence => add(main, 'p', '', sentence));
  new Set(runs.flatMap(run => run.notices ?? [])
    .filter(({level, code}) => level === 'warning' && !(recorded && code === 'far-from-recorded')).map(({text}) => text)).forEach(warning => add(main, 'p', 'note', warning));
  answeredCard(main, runs);
  if (recorded) recordedCards(main, recorded);
  if (runs.length > 1) {
    const grid = add(main, 'div', 'grid');
    const shift = name => Math.max(...runs.map(run => Math.abs(Math.log(run.classes[name]?.wait.mean / first.classes[name].wait.mean)) || 0));
    const moved = classNames(first).sort((a, b) => shift(b) - shift(a)).slice(0, MAX_SERIES);
    const names = classNames(first).filter(name => moved.includes(name));
    const some = names.length < classNames(first).length ? ' The classes that change most are shown.' : '';
    for (const [statistic, title] of [['mean', 'mean wait'], ['p99', '99th percentile of the wait']]) {
      bars(card(grid, `Policies side by side: ${title}`, `By class. Lower is better.${some}`), 'wait', names,
        runs.map(run => ({name: runLabel(run), values: names.map(name => run.classes[name]?.wait[statistic])})), expected(first.checks, `wait.${statistic}`));
    }
    lossCard(grid, runs.map(run => [runLabel(run), run.classes]));
    if (runs.every(run => run.detail)) sizeCard(grid, runs);
  }
  chooser(main, 'In detail', runs.map(runLabel), (area, i) => runDetails(area, runs[i], runs.length === 1));
}
