// The report of `tune`.

const met = reading => ({verdict: reading.met ? 'pass' : 'fail', text: figure(reading.metric, reading.measured)});

function tuneAnswer({feasible, proven, targets, before, after}) {
  const {text} = gainsAndLosses(before.classes, after.classes);
  const missed = targets.find(target => !target.met);
  if (!feasible) {
    const nearest = missed ? `: the nearest gives ${figure(missed.metric, missed.measured)} for ${clip(missed.target, 80)}` : '';
    return `${proven ? 'The targets cannot be met' : 'No coefficients were shown to meet the targets'}${nearest}.`;
  }
  const subject = targets.length === 0 ? 'The best policy found' : `The tuned policy meets ${targets.length === 1 ? 'the target' : `all ${targets.length} targets`}: it`;
  return `${subject} ${text || 'changes no wait by a tenth'}.`;
}

/** One target's figure before and after, with the target drawn across. */
function targetCard(grid, target, before, wide) {
  const unit = unitOf(target.metric, [before.measured, target.measured, target.value]);
  const sides = [['before', before], ['after', target]];
  chart(card(grid, target.target, `${target.met ? 'Met' : 'Not met'}: ${figure(target.metric, before.measured)} before, and ${figure(target.metric, target.measured)} after.`, wide), 240, {
    legend: {show: false},
    grid: {left: 12, right: 12, top: 24, bottom: 4, containLabel: true},
    xAxis: {type: 'category', data: sides.map(([name]) => name)},
    yAxis: yAxis('', 'value', unit.label),
    series: [{type: 'bar', barMaxWidth: 90, data: sides.map(([name, side], i) =>
      ({value: unit.of(side.measured), itemStyle: {color: policyColour(i)}, tip: [name, figure(target.metric, side.measured)]}))},
    ...targetLines([{name: 'target', value: target.value}], unit)],
  });
}

function targetsCard(grid, {targets, before, loads, threads, parts}) {
  const columns = [
    ...(parts ?? []).filter(part => part.part !== 'heldOut').map(part => [part.part === 'whole' ? 'Whole trace' : 'Searched part', part.targets]),
    ...loads.map(load => [`At ${number(100 * Math.abs(load.factor - 1), 2)}% ${load.factor > 1 ? 'more' : 'less'} load`, load.targets]),
    ...threads ? [['On threads', threads.targets]] : []];
  table(card(grid, 'Targets', 'Before and after are measured on jobs that the search never saw.', true),
    ['Target', 'Before', 'After', '>95% interval', ...columns.map(([heading]) => heading)],
    targets.map((target, i) => [target.target, met(before.targets[i]), met(target), interval(target.metric, target.ci95),
      ...columns.map(([, readings]) => (readings[i] ? met(readings[i]) : 'overloaded'))]));
}

function tuneReport(main, result) {
  const {before, after} = result;
  headline(main, 'tune', tuneAnswer(result), `${clip(flow(result.policy), 300)} was found by ${result.method}, starting from ${flow(before.policy)}. Validated on ${result.validation}.`);
  const warnings = result.warnings ?? result.notes;
  [result.reason, ...warnings].filter(Boolean).forEach(note => add(main, 'p', 'note', note));
  const grid = add(main, 'div', 'grid');
  const drawn = result.targets.slice(0, MAX_SERIES);
  drawn.forEach((target, i) => targetCard(grid, target, before.targets[i], i === drawn.length - 1 && i % 2 === 0));
  if (result.targets.length > 0) targetsCard(grid, result);
  const names = Object.keys(after.classes).slice(0, 3 * MAX_SERIES);
  for (const [statistic, title] of [['mean', 'mean wait'], ['p99', '99th percentile of the wait']]) {
    bars(card(grid, `Who pays: ${title}`, 'By class. Lower is better.'), 'wait', names, Object.entries({before, after})
      .map(([name, side]) => ({name, values: names.map(type => side.classes[type]?.wait[statistic])})));
  }
  lossCard(grid, [['before', before.classes], ['after', after.classes]]);
  if (result.slurmConf && result.feasible) add(card(grid, 'For slurm.conf', '', true), 'pre', '', result.slurmConf);
  if (result.filter) {
    add(card(grid, 'For the servlet filter', 'In a web server an executor cannot see the class of a request.', true), 'pre', '',
      Object.entries(result.filter).map(([key, value]) => `ripen.${key}=${value.replaceAll('\\', '\\\\')}`).join('\n'));
  }
  if (result.executor) add(card(grid, 'The same policy as an executor', '', true), 'pre', '', result.executor);
  result.notes.filter(note => !warnings.includes(note)).forEach(note => add(main, 'p', 'soft', note));
}
