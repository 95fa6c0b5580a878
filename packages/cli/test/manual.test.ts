// Runs the code blocks of each page in order, in an empty folder where symgrid is installed. See CONTRIBUTING.md.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { BIN, folder, fromRoot } from '@symgrid/testing/command';
import { findTool, MPI_ENVIRONMENT } from '@symgrid/testing/tools';

const PAGES = [
  'README.md',
  ...readdirSync(fromRoot('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(fromRoot(path), 'utf8');
const mpiexec = findTool("the manual's MPI commands", 'mpiexec.openmpi', 'mpiexec');

function installedFolder() {
  const cwd = folder();
  const tools = join(cwd, 'node_modules', '.bin');
  mkdirSync(tools, { recursive: true });
  symlinkSync(fromRoot(''), join(cwd, 'node_modules', 'symgrid'));
  symlinkSync(fromRoot('node_modules/tsx'), join(cwd, 'node_modules', 'tsx'));
  const script = (name, text) => writeFileSync(join(tools, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  script('symgrid', `exec "${process.execPath}" "${BIN}" "$@"`);
  script('npx', 'exec "$@"');
  script('mpiexec', `exec "${mpiexec}" "$@"`);
  script('srun', `shift; exec "${mpiexec}" -n 2 "$@"`);
  return { cwd, encoding: 'utf8', env: { ...MPI_ENVIRONMENT, PATH: tools + delimiter + process.env.PATH } };
}

it.each(PAGES.filter((page) => page !== 'docs/api.md'))('runs the code in %s', (page) => {
  const settings = installedFolder();
  for (const [, kind, name, language, code] of read(page).matchAll(
    /(?:<!-- ([a-z ]+): (\S+) -->\s+)?```(\w*)\n([^]*?)```/g,
  )) {
    if (kind === 'checked by') {
      for (const line of code.trim().split('\n'))
        expect(read(name)).toContain(line.replace(/ +#.*/, '').replace(/ \S*[/]\S*/g, ''));
    } else if (kind) {
      if (kind === 'example') expect(code).toBe(read(`examples/${name}`));
      writeFileSync(join(settings.cwd, basename(name)), code);
    } else if (mpiexec || !/mpiexec|sbatch|srun/.test(code)) {
      expect(['sh', 'js'], `${page} has a block that nothing checks:\n${code}`).toContain(language);
      const [program, ...words] =
        language === 'sh' ? ['sh', '-e', '-c', code] : [process.execPath, '--input-type=module', '-e', code];
      const { status, stderr } = spawnSync(program, words, settings);
      expect({ code, status, warned: /warning/.test(stderr) && !page.includes('theory') }, stderr).toEqual({
        code,
        status: 0,
        warned: false,
      });
    }
  }
});

it.each(PAGES)('has links in %s that work in the installed package', (page) => {
  const shipped = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files];
  const anchorsOf = (path) => {
    const all = Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
    return all.map((anchor, k) => (all.indexOf(anchor) < k ? `${anchor}-1` : anchor));
  };
  const prose = read(page).replace(/```[^]*?```/g, '');
  const broken = [...prose.matchAll(/\]\(([^)#:]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return (
      !shipped.includes(target.split('/')[0]) ||
      !existsSync(fromRoot(target)) ||
      (anchor && !anchorsOf(target).includes(anchor))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('has every export in the API reference', async () => {
  const exported = Object.keys(await import(fromRoot('dist/index.js')));
  expect(exported.filter((name) => !read('docs/api.md').includes(`\n### ${name}\n`))).toEqual([]);
});

it.each([
  ['options-page', 'docs/options.md'],
  ['api-page', 'docs/api.md'],
  ['speed-picture', 'docs/speed.svg'],
  ['option-types', 'packages/library/src/option-types.ts'],
])('has the %s that its script makes', (script, path) => {
  expect(spawnSync(process.execPath, [fromRoot(`scripts/reference/${script}.mjs`)], { encoding: 'utf8' }).stdout).toBe(
    read(path),
  );
});
