// The report of `capacity`.

/** For each thing that a study may vary: its field in a count, and its name. */
const VARIED = {servers: ['servers', 'servers'], queues: ['queues', 'replicas'], 'cpu-limit': ['cpuLimit', 'CPU limit']};

/** The share of periods that were throttled against the limit, with the mean use drawn upright. */
function throttledCard(grid, plans, meanUse) {
  const use = {name: 'mean use', color: INK, type: 'line', lineStyle: {type: 'dashed'}, symbol: 'none', data: [[meanUse, 0], [meanUse, 1]]};
  chart(card(grid, 'Throttled periods', `The jobs use ${number(meanUse, 3)} CPUs on average.`, false), 320, {
    xAxis: xAxis('CPU limit', 'value', tick => number(tick)),
    yAxis: yAxis('', 'value', share),
    series: [...plans.map((plan, i) => line(plan.policy.type, i, plan.counts.filter(one => known(one.throttledShare)).map(one => ({
      value: [one.cpuLimit, one.throttledShare], tip: [`a limit of ${number(one.cpuLimit)}`, `${share(one.throttledShare)} throttled`],
    })), {color: policyColour(i)})), use],
  });
}

/** One target's figure against the size, with a line for each policy and the target drawn across. */
function sizesCard(grid, plans, [field, name], index, wide) {
  const measured = plans.map(plan => plan.counts.filter(({targets}) => targets.length > 0));
  const {target, metric, relation, value} = measured.flat()[0].targets[index];
  const unit = unitOf(metric, [value, ...measured.flat().map(({targets}) => targets[index].measured)]);
  const servers = [...new Set(plans.flatMap(plan => plan.counts.map(one => one[field])))].sort((a, b) => a - b);
  const whole = field !== 'cpuLimit';
  chart(card(grid, target, 'Filled marks meet every target. A count with no mark is overloaded, or far off.', wide), 320, {
    xAxis: whole ? xAxis(name, 'category', text => text, {data: servers.map(String)}) : xAxis(name, 'value', tick => number(tick)),
    yAxis: yAxis('', 'value', unit.label, {scale: UNITS.get(metric) === 'share', max: ({max}) => (relation === '<=' && value > 0 && max > 6 * unit.of(value) ? 6 * unit.of(value) : null)}),
    series: [...plans.map((plan, i) => line(plan.policy.type, i, measured[i].map(one => ({
      value: [whole ? servers.indexOf(one[field]) : one[field], unit.of(one.targets[index].measured)],
      symbol: one.met ? 'circle' : 'emptyCircle',
      tip: [`${plan.policy.type}, ${name} ${number(one[field])}`, figure(metric, one.targets[index].measured)],
    })), {color: policyColour(i), symbolSize: 11})), ...targetLines([{name: 'target', value}], unit)],
  });
}

function capacityReport(main, {answer, policies, notes, warnings, vary, meanUse, limitLines}) {
  const varied = VARIED[vary ?? 'servers'];
  const limited = limitLines?.length > 0;
  headline(main, 'capacity', answer, 'The rate of arrivals stays fixed while the size varies.');
  warnings.forEach(warning => add(main, 'p', 'note', warning));
  const grid = add(main, 'div', 'grid');
  const targets = policies.flatMap(plan => plan.counts).find(one => one.targets.length > 0)?.targets ?? [];
  targets.forEach((_, i) => sizesCard(grid, policies, varied, i, !limited && i === targets.length - 1 && i % 2 === 0));
  if (limited) {
    throttledCard(grid, policies, meanUse);
    add(card(grid, 'For a pod, and for its control group', '', true), 'pre', '', limitLines.join('\n'));
  }
  table(card(grid, 'The counts that were tried', '', true), ['Policy', `>${varied[1][0].toUpperCase()}${varied[1].slice(1)}`, '>Load', ...targets.map(({target}) => target), '>Highest loss', 'By'],
    policies.flatMap(plan => plan.counts.map(one => [clip(flow(one.policy), 80), number(one[varied[0]], 7), number(one.load, 3),
      ...targets.map((_, i) => (one.targets[i] ? met(one.targets[i]) : '–')),
      one.targets.length > 0 ? share(Math.max(0, ...Object.values(one.loss ?? {}))) : '–', one.method])));
  notes.filter(note => !warnings.includes(note)).forEach(note => add(main, 'p', 'soft', note));
}
