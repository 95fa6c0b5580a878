// What is typed into the playground is kept, and a link gives the same result.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { browserPath, usePlayground } from '@symgrid/testing/playground';

describe.runIf(browserPath)('the playground', () => {
  const { open, settled, measured, countOfCommand, linkTo } = usePlayground();

  async function withPlugin() {
    const page = await open();
    await page.click('.editor summary');
    await page.click('#run-plugin');
    await settled(page);
    return page;
  }

  async function reloaded(page) {
    await page.reload();
    await settled(page);
    return page;
  }

  it('keeps all that a link came with, while its code waits', async () => {
    const page = await withPlugin();
    const plain = await measured(page);
    await page.fill('#pc_mg_projector_tension', '0.2');
    const tense = await measured(page);
    const visitor = await reloaded(await open(undefined, page.url()));
    expect([visitor.url(), await visitor.textContent('#strays')]).toEqual([page.url(), '']);
    await visitor.click('#run-plugin');
    expect([await measured(visitor), tense.rate === plain.rate]).toEqual([tense, false]);
  });

  it("leaves a link's choice of projector, and the user's, when the code runs", async () => {
    const page = await withPlugin();
    await page.selectOption('#pc_mg_projector', 'pz');
    const chosen = await measured(page);
    for (const each of [await open(undefined, page.url()), page]) {
      await each.click('#run-plugin');
      expect([await measured(each), await each.inputValue('#pc_mg_projector')]).toEqual([chosen, 'pz']);
    }
  });

  it('keeps a typed symbol while a formula is in use, over a reload', async () => {
    const page = await open({ problem_type: 'symbol' });
    const text = 'coefficients: [{ offset: [0], block: [[3]] }] # mine';
    await page.fill('#symbol', text);
    await page.selectOption('#problem_type', 'formula');
    await page.fill('#symbol_formula', 't^2 + 3');
    await reloaded(page);
    await page.selectOption('#problem_type', 'symbol');
    expect(await page.inputValue('#symbol')).toBe(text);
    await page.selectOption('#example', 'A formula of your own');
    expect(await page.inputValue('#symbol_formula')).toBe('t^2 + 3');
  });

  it("returns by Back to the editor's text and the settings, after a link and after an example", async () => {
    const page = await open({ problem_n: 9 });
    await page.click('.editor summary');
    await page.fill('#plugin', '// my draft');
    await page.goto(linkTo({ plugin: '// theirs', problem_n: 5 }));
    await settled(page);
    expect([await page.inputValue('#plugin'), await page.textContent('#plugin-state')]).toEqual([
      '// theirs',
      expect.stringContaining('Back'),
    ]);
    await page.selectOption('#example', 'A formula of your own');
    for (const state of [
      ['// theirs', '5'],
      ['// my draft', '9'],
    ]) {
      await page.goBack();
      await settled(page);
      expect([await page.inputValue('#plugin'), await page.inputValue('#problem_n')]).toEqual(state);
    }
  });

  it('keeps a text that has been run when Back leaves its settings', async () => {
    const page = await open();
    await page.selectOption('#example', 'A symbol of your own');
    await page.click('.editor summary');
    const code = `${await page.inputValue('#plugin')}// mine`;
    await page.fill('#plugin', code);
    await page.click('#run-plugin');
    await settled(page);
    await page.goBack();
    await page.selectOption('#example', 'A formula of your own');
    expect(await (await reloaded(page)).inputValue('#plugin')).toBe(code);
  });

  it('keeps showing the true fault of a broken plugin, and keeps its options', async () => {
    const page = await withPlugin();
    const code = await page.inputValue('#plugin');
    await page.fill('#pc_mg_projector_tension', '0.2');
    await page.fill('#plugin', `${code}}`);
    await page.click('#run-plugin');
    await settled(page);
    await page.fill('#problem_n', '31');
    expect([await settled(page), await page.locator('.mistake:visible').allTextContents()]).toEqual([
      'Not solved: see the plugin',
      [expect.stringContaining('SyntaxError')],
    ]);
    await page.fill('#plugin', code);
    await page.click('#run-plugin');
    expect([await settled(page), await page.inputValue('#pc_mg_projector_tension')]).toEqual([
      expect.stringMatching(/^\d+ iterations/),
      '0.2',
    ]);
  });

  it('keeps the plugin when an example is chosen', async () => {
    const page = await withPlugin();
    await page.selectOption('#example', 'The defaults, in two dimensions');
    await settled(page);
    await page.selectOption('#pc_mg_projector', 'four_point');
    expect((await measured(page)).iterations).toBe(await countOfCommand(page));
  });

  it('marks the plots as old if Stop comes before new ones', async () => {
    const page = await open();
    await page.locator('#problem_n').evaluate((input) => {
      input.value = '31';
      input.dispatchEvent(new Event('input'));
      document.getElementById('stop').click();
    });
    expect([await settled(page), await page.locator('.old:visible').count()]).toEqual(['Stopped', 4]);
    expect(page.url()).toContain('problem_n=31');
    await page.click('#solve');
    await settled(page);
    expect(await page.locator('.old, .outdated').count()).toBe(0);
  });

  it("warns of a link's misspelt option, and of one that it does not offer", async () => {
    const page = await open({ problem_n: 7, problem_degre: 3, threads: 2, pc_mg_projector_z: 2 });
    expect(await page.locator('#strays p').allTextContents()).toEqual([
      expect.stringMatching(/-problem_degre.*did you mean problem_degree/),
      expect.stringMatching(/-threads/),
    ]);
    expect(await page.textContent('#idle')).toContain('-pc_mg_projector_z');
  });

  it('shows only the smoother that acts on a Stokes solve', async () => {
    const page = await open({ problem_n: 16, mg_levels_smoother: 'sor' });
    await page.selectOption('#problem_type', 'stokes');
    const counts = [(await measured(page)).iterations];
    expect(await page.locator('#mg_levels_smoother').count()).toBe(0);
    await page.selectOption('#fieldsplit_mg_levels_smoother', 'jacobi');
    counts.push((await measured(page)).iterations);
    expect([await countOfCommand(page), await page.locator('.warning:visible').count()]).toEqual([counts[1], 0]);
    await page.selectOption('#pc_type', 'mg');
    await settled(page);
    await page.selectOption('#mg_levels_smoother', 'vanka');
    counts.push((await measured(page)).iterations);
    expect(new Set(counts).size).toBe(3);
  });

  it.each([1, 2, 3])(
    'gives the same result after a reload and by its link, after random changes (seed %i)',
    async (seed) => {
      const page = await withPlugin();
      await page.fill('#problem_n', '8');
      const texts = { problem_n: ['5', '9'], problem_dim: ['1', '2'], problem_degree: ['1', '2'] };
      const resultOf = async (each) => [
        await settled(each),
        await each.textContent('#command'),
        await each.locator('#convergence:not(.outdated) td, .mistake:visible').allTextContents(),
      ];
      for (const [which, choice] of fc.sample(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat())), {
        seed,
        numRuns: 8,
      })) {
        await settled(page);
        const controls = await page.locator('#controls :is(select, input[type=text]):visible').all();
        const control = controls[which % controls.length];
        const words = await control.locator('option').evaluateAll((all) => all.map(({ value }) => value));
        const own = words.length > 0 ? words : (texts[await control.getAttribute('id')] ?? ['0.5', '2', '', 'x']);
        await (words.length > 0
          ? control.selectOption(own[choice % own.length])
          : control.fill(own[choice % own.length]));
      }
      const result = await resultOf(page);
      for (const again of [await open(undefined, await page.inputValue('#link')), await reloaded(page)]) {
        await again.click('#run-plugin');
        expect(await resultOf(again)).toEqual(result);
      }
    },
  );
});
