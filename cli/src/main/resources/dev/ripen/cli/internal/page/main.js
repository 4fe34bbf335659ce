// Draws whichever kind of result the page holds.

function repeatCard(main, result) {
  const seed = result.seed ?? result.runs?.[0]?.seed ?? result.scenario?.run?.seed;
  const section = card(add(main, 'div', 'grid'), 'To repeat it',
    `Ripen ${result.version ?? 'of an unknown version'}${seed === undefined ? '' : `, seed ${seed}`}.`, true);
  const quote = word => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  if (result.command) add(section, 'pre', '', `ripen ${result.command.map(quote).join(' ')}`);
  if (result.scenario) {
    // JSON values are valid YAML, so this block can be saved and run as it is.
    const entry = ([key, value]) => (key === 'classes'
      ? `classes:\n${Object.entries(value).map(([name, of]) => `  ${JSON.stringify(name)}: ${oneLine(of)}`).join('\n')}`
      : `${key}: ${oneLine(value)}`);
    const oneLine = value => JSON.stringify(value, null, 1).replace(/([{[])\n */g, '$1').replace(/\n *([}\]])/g, '$1').replace(/\n */g, ' ');
    add(section, 'p', 'soft', 'The scenario, with the flags applied:');
    add(section, 'pre', '', Object.entries(result.scenario).map(entry).join('\n'));
  }
}

{
  const result = JSON.parse(document.getElementById('result').textContent);
  const main = document.querySelector('main');
  noteUnits(result);
  (result.policies ? capacityReport : result.targets ? tuneReport : result.points ? sweepReport : runsReport)(main, result);
  if (result.abridged) add(main, 'p', 'note', 'This result is too large for one page, so its long lists are cut short. Its JSON has everything.');
  repeatCard(main, result);
}
