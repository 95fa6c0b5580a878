// Makes dist/playground.html: the page with its script, its worker and their licences inside.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { escape } from '../packages/cli/dist/report/html.js';
import { STYLE } from '../packages/cli/dist/report/style.js';

const SOURCE = 'packages/cli/src/playground';
const read = (path) => readFileSync(path, 'utf8');

async function bundled(part) {
  const { output } = await build({
    input: `packages/cli/dist/playground/${part}/index.js`,
    platform: 'browser',
    write: false,
    output: { format: 'iife', minify: true, codeSplitting: false },
  });
  return output[0];
}

function licencesOf(chunks) {
  const modules = chunks.flatMap(({ modules }) =>
    Object.entries(modules).filter(([, { renderedLength }]) => renderedLength > 0),
  );
  const folders = new Set(modules.flatMap(([id]) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []));
  return ['.', ...[...folders].sort()]
    .map((folder) => {
      const { name, license } = JSON.parse(read(`${folder}/package.json`));
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name}\n\n${file ? read(`${folder}/${file}`) : license}`;
    })
    .join('\n\n');
}

export async function buildPlayground() {
  const [page, worker] = await Promise.all(['page', 'worker'].map(bundled));
  // Neither may end its element. They occur only in strings and patterns, where \x3C means the same.
  const script = page.code.replace(/<(?=\/script|!--)/gi, '\\x3C');
  const hash = createHash('sha256').update(script).digest('base64');
  const parts = {
    // No source is a host, so neither the page nor a typed plugin can reach a network.
    '%POLICY%': `default-src 'none'; script-src 'sha256-${hash}' 'wasm-unsafe-eval' data:; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`,
    '%PLUGIN%': escape(read('examples/projector-plugin.mjs').replace(/^\/\/ +symgrid .*\n/m, '')),
    '%VERSION%': JSON.parse(read('package.json')).version,
    '<!--STYLE-->': `<style>${STYLE}\n${read(`${SOURCE}/page.css`)}</style>`,
    '<!--SCRIPTS-->': [
      `<script type="application/json" id="worker">${JSON.stringify(worker.code).replaceAll('<', '\\u003c')}</script>`,
      `<script>${script}</script>`,
      `<template id="licences">${escape(licencesOf([page, worker]))}</template>`,
    ].join('\n'),
  };
  const html = read(`${SOURCE}/page.html`).replace(/%[A-Z]+%|<!--[A-Z]+-->/g, (mark) => parts[mark]);
  writeFileSync('dist/playground.html', html);
}
