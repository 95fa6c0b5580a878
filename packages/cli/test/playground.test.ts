import { describe, expect, it } from 'vitest';
import { folder, symgrid } from '@symgrid/testing/command';
import { browserPath, usePlayground } from '@symgrid/testing/playground';

it('refuses a name that a browser would not open', () => {
  const { status, stderr } = symgrid('playground -o page.txt', { cwd: folder() });
  expect([status, stderr]).toEqual([2, expect.stringContaining('ends in .html')]);
});

describe.runIf(browserPath)('the playground, from a file and with the network off', () => {
  const { open, settled, measured, countOfCommand } = usePlayground();

  it('has a rate that follows z and ω, by keyboard', async () => {
    const page = await open();
    const first = await measured(page);
    expect(first.iterations).toBe(await countOfCommand(page));
    await page.focus('#pc_mg_projector_z-slider');
    for (let k = 0; k < 20; k++) await page.keyboard.press('ArrowLeft');
    // The paper: with z = 1 the V-cycle is not optimal.
    const plain = await measured(page);
    expect([await page.inputValue('#pc_mg_projector_z'), plain.rate > first.rate + 0.2]).toEqual(['1', true]);
    await page.fill('#mg_levels_smoother_omega-slider', '0.3');
    const damped = await measured(page);
    expect(damped.rate).toBeGreaterThan(plain.rate);
    expect(damped.iterations).toBe(await countOfCommand(page));
  });

  it('shows the predicted rate, the conditions and each step of a cycle', async () => {
    // Linear elements with two Jacobi sweeps of weight 2/3: the two-grid factor is 1/9.
    const page = await open({
      problem_type: 'laplace_fd',
      problem_dim: 1,
      pc_mg_projector: 'pz',
      pc_mg_levels: 2,
      mg_levels_smoother: 'jacobi',
      mg_levels_smoother_omega: 2 / 3,
      ksp_type: 'richardson',
    });
    expect((await measured(page)).rate).toBeCloseTo(1 / 9, 2);
    expect(await page.textContent('#convergence tr:nth-child(3) td:nth-child(2)')).toBe('0.111');
    expect(await page.textContent('#analysis')).toMatch(
      /Eigenvalue.*θ = 0, order 2.*boundedholds.*positiveholds.*commutingholds/s,
    );
    await page.fill('#cycle', '5');
    const titles = await page.locator('#error svg').evaluateAll((all) => all.map((svg) => svg.ariaLabel.split(': ')));
    expect(titles.map(([step]) => step)).toEqual([
      'Before',
      'After smoothing',
      'After the coarse correction',
      'After smoothing again',
    ]);
    expect(titles[3][1] / titles[0][1]).toBeCloseTo(1 / 9, 1);
    expect(await page.locator('#solution svg').count()).toBe(1);
  });

  it('predicts the cycle that runs', async () => {
    const page = await open();
    await page.selectOption('#problem_bc', 'periodic');
    await page.fill('#problem_n', '64');
    await page.selectOption('#problem_solution', 'random');
    const predicted = async () => (
      await settled(page),
      page.locator('#convergence tr:nth-child(3) td').allTextContents()
    );
    for (const [name, value] of [
      ['pc_mg_projector_z', '1'],
      ['pc_mg_projector_z', '3'],
      ['ksp_richardson_scale', '0.5'],
    ]) {
      await page.locator(`#${name}`).evaluate((input) => input.closest('details')?.setAttribute('open', ''));
      await page.fill(`#${name}`, value);
      const [title, rate] = await predicted();
      expect([title, Math.abs(rate - (await measured(page)).rate) < 0.03]).toEqual([
        expect.stringMatching(/for [3-9] grids/),
        true,
      ]);
    }
  });

  it('repeats a textbook method', async () => {
    const sweeps = { mg_levels_smoother: 'red_black', mg_levels_smoother_sweep: 'forward', ksp_type: 'richardson' };
    const page = await open({ problem_type: 'laplace_fd', problem_n: 15, pc_mg_projector: 'bspline', ...sweeps });
    await page.selectOption('#pc_mg_galerkin', 'none');
    await page.selectOption('#pc_mg_restriction', 'half_weighting');
    expect((await measured(page)).iterations).toBe(await countOfCommand(page));
    expect(await page.textContent('#analysis')).toMatch(/Two-grid factor: 0\.12/);
  });

  it.each(['The defaults, in two dimensions', 'A symbol of your own', 'A formula of your own', 'A lid-driven cavity'])(
    "has the command's count for: %s",
    async (example) => {
      const page = await open();
      await page.selectOption('#example', example);
      expect((await measured(page)).iterations).toBe(await countOfCommand(page));
    },
  );

  it("runs a typed projector, but a link's only when asked", async () => {
    const page = await open();
    await page.click('.editor summary');
    await page.fill('#plugin', `console.warn('it ran');\n${await page.inputValue('#plugin')}`);
    await page.click('#run-plugin');
    await settled(page);
    await page.fill('#pc_mg_projector_tension', '0.05');
    const typed = await measured(page);
    expect([await page.inputValue('#pc_mg_projector'), typed.iterations]).toEqual([
      'four_point',
      await countOfCommand(page),
    ]);

    const logs = [];
    page.context().on('console', (message) => logs.push(message.text()));
    const visitor = await open(undefined, await page.inputValue('#link'));
    await visitor.click('#solve');
    expect([await settled(visitor), await visitor.isVisible('#linked-code'), logs]).toEqual([
      expect.stringMatching(/^Not solved/),
      true,
      [],
    ]);
    await visitor.click('#run-plugin');
    expect([await measured(visitor), logs]).toEqual([typed, ['it ran']]);
  });

  it('stops a long solve, and solves again', async () => {
    const page = await open({
      problem_n: 7,
      pc_type: 'jacobi',
      ksp_type: 'richardson',
      ksp_max_it: 1e9,
      ksp_richardson_scale: 0.5,
    });
    await page.fill('#problem_n', '255');
    await page.locator('#status', { hasText: /^Iteration \d+/ }).waitFor();
    await page.click('#stop');
    expect([await settled(page), await page.locator('#convergence svg').count()]).toEqual(['Stopped', 1]);
    await page.fill('#problem_n', '7');
    expect(await settled(page)).toMatch(/^\d+ iterations/);
  });

  it('puts mistakes beside their fields, and typed text stays text', async () => {
    const markup = '<img src=x onerror="document.title=1"></textarea>';
    const page = await open({ problem_n: markup, problem_bc: markup, pc_mg_levels: 0, plugin: `throw '${markup}'` });
    const mistake = (name) => page.locator(`#${name}-mistake`).innerText();
    expect(await mistake('problem_n')).toContain(markup);
    expect(await mistake('problem_bc')).toContain(markup);
    expect(await mistake('pc_mg_levels')).toContain('must be a whole number');
    await page.click('#run-plugin');
    await settled(page);
    expect(await mistake('plugin')).toBe(markup);
    for (const [example, name] of [
      ['A symbol of your own', 'symbol'],
      ['A formula of your own', 'symbol_formula'],
    ]) {
      await page.selectOption('#example', example);
      await page.fill(`#${name}`, markup);
      expect([await settled(page), await mistake(name)]).toEqual([
        `Not solved: see -${name}`,
        expect.stringMatching(/\w/),
      ]);
    }
    expect([await page.locator('img').count(), await page.title()]).toEqual([0, 'symgrid playground']);
  });

  it('solves every problem in its list, and names the method that ran', async () => {
    const page = await open({ problem_n: 9, problem_degree: 1 });
    const outcomes = {};
    for (const problem of (await page.locator('#problem_type option').allTextContents()).slice(1)) {
      await page.selectOption('#problem_type', problem);
      await settled(page);
      outcomes[problem] = /^Converged.*Method: (.*)\./.exec(await page.textContent('#convergence p'))[1];
      expect(await page.textContent('main'), problem).not.toContain('Not available');
    }
    expect(outcomes).toMatchObject({ fem: 'cg with mg', stokes: 'fgmres with fieldsplit', fractional: 'cg with tau' });
    await page.selectOption('#problem_type', 'fractional');
    await settled(page);
    expect(await page.textContent('#error')).not.toContain('smoothing');
  });

  it("leaves an example's settings behind with its problem", async () => {
    const page = await open();
    await page.fill('#problem_n', '9');
    await page.selectOption('#problem_type', 'stokes');
    await settled(page);
    expect(await page.textContent('#command')).toBe(
      'symgrid solve -problem_type stokes -problem_n 9 -problem_source cavity',
    );
  });

  it('names the line of a fault in a plugin, goes on without it, and keeps its text over a reload', async () => {
    const page = await open();
    await page.click('.editor summary');
    const broken = '// one\nconst p = =';
    await page.fill('#plugin', broken);
    await page.click('#run-plugin');
    await settled(page);
    expect(await page.textContent('#plugin-mistake')).toMatch(/^line 2: SyntaxError/);
    await page.fill('#plugin', 'for (;;);');
    await page.click('#run-plugin');
    await page.click('#stop');
    await page.click('#solve');
    expect(await settled(page)).toMatch(/^\d+ iterations/);
    await page.reload();
    expect(await page.inputValue('#plugin')).toBe('for (;;);');
  });

  it('fits a phone, with a plot on its first screen and controls to tap', async () => {
    const page = await open(undefined, undefined, { width: 360, height: 740 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    const plot = await page.locator('#convergence svg').boundingBox();
    expect(plot.y + plot.height).toBeLessThan(740);
    const controls = await page.locator(':is(button, input, select, summary):visible').all();
    const heights = await Promise.all(controls.map(async (control) => (await control.boundingBox()).height));
    expect([heights.length > 20, Math.min(...heights)]).toEqual([true, 44]);
  });

  it.each([360, 1280])('clips no label at a width of %i', async (width) => {
    const page = await open(undefined, undefined, { width, height: 800 });
    for (const example of (await page.locator('#example option').allTextContents()).slice(1)) {
      await page.selectOption('#example', example);
      await settled(page);
      const clipped = await page.locator('figure svg text').evaluateAll((all) =>
        all.flatMap((text) => {
          const [own, frame] = [text, text.ownerSVGElement].map((part) => part.getBoundingClientRect());
          const overhang = Math.max(
            frame.left - own.left,
            own.right - frame.right,
            frame.top - own.top,
            own.bottom - frame.bottom,
          );
          return text.textContent && overhang > 0.5 ? text.textContent : [];
        }),
      );
      expect(clipped, example).toEqual([]);
    }
  });

  it('has plots side by side and the slider on a wide first screen, line numbers, and a link to copy', async () => {
    const page = await open(undefined, undefined, { width: 1280, height: 800 });
    const boxOf = (selector) => page.locator(selector).boundingBox();
    for (const pair of [['#convergence svg', '#solution svg'], [1, 2].map((k) => `#analysis figure:nth-child(${k})`)])
      expect((await boxOf(pair[0])).y).toBe((await boxOf(pair[1])).y);
    expect((await boxOf('#pc_mg_projector_z-slider')).y).toBeLessThan(780);
    await page.click('.editor summary');
    await page.fill('#plugin', 'a\nb\nc');
    expect(await page.textContent('.editor .numbered pre')).toBe('1\n2\n3');
    await page.click('#copy');
    await page.locator('#copied', { hasText: 'Copied' }).waitFor();
    await page.fill('#plugin', '');
    await page.keyboard.press('Control+V');
    expect(await page.inputValue('#plugin')).toBe(page.url());
  });
});
