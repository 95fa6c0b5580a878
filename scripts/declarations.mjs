// Rolls the declarations up into dist/index.d.ts, without the internal members, and compares the public interface with
// its snapshot in api/. With --update it rewrites the snapshot.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

// Copied side by side and linked by paths, the packages read as one.
const scratch = resolve('dist', 'types');
for (const name of readdirSync('packages')) {
  const compiled = join('packages', name, 'dist');
  for (const file of readdirSync(compiled, { recursive: true }).filter((path) => path.endsWith('.d.ts'))) {
    const target = join(scratch, name, file);
    const up = '../'.repeat(file.split(/[\\/]/).length);
    const text = readFileSync(join(compiled, file), 'utf8');
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(
      target,
      text.replace(/@symgrid\/(\w+)(?:\/([\w/-]+))?/g, (_, other, entry = 'index') =>
        posix.join(up, other, `${entry}.js`),
      ),
    );
  }
}

const entry = join(scratch, 'library', 'index.d.ts');
const compilerOptions = { target: 'ES2023', module: 'NodeNext', types: ['node'], strict: true, skipLibCheck: true };
const silent = { logLevel: 'none' };
const config = ExtractorConfig.prepare({
  configObjectFullPath: resolve('api-extractor.json'),
  packageJsonFullPath: resolve('package.json'),
  configObject: {
    projectFolder: resolve('.'),
    mainEntryPointFilePath: entry,
    newlineKind: 'lf',
    compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
    dtsRollup: { enabled: true, untrimmedFilePath: '', publicTrimmedFilePath: resolve('dist', 'index.d.ts') },
    apiReport: {
      enabled: true,
      reportFileName: 'symgrid',
      reportVariants: ['public'],
      reportFolder: resolve('api'),
      reportTempFolder: scratch,
      includeForgottenExports: true,
    },
    messages: {
      compilerMessageReporting: { default: { logLevel: 'error' } },
      extractorMessageReporting: {
        default: { logLevel: 'error' },
        'ae-missing-release-tag': silent,
        'ae-forgotten-export': silent,
        'ae-undocumented': silent,
        'ae-unresolved-link': silent,
      },
      tsdocMessageReporting: { default: silent },
    },
  },
});
const update = process.argv.includes('--update');
const { errorCount, apiReportChanged } = Extractor.invoke(config, { localBuild: update });
rmSync(scratch, { recursive: true });

// A program for ES2022 knows no Symbol.dispose, and must still compile.
const DISPOSE =
  'declare global {\n    interface SymbolConstructor {\n        readonly dispose: unique symbol;\n    }\n}\n';
const declarations = `${readFileSync(join('dist', 'index.d.ts'), 'utf8')}\n${DISPOSE}`;
for (const ending of ['ts', 'cts']) writeFileSync(join('dist', `index.d.${ending}`), declarations);

if (apiReportChanged && !update)
  console.error('The public interface differs from its snapshot. If that is meant: npm run snapshots');
process.exitCode = errorCount > 0 || (apiReportChanged && process.argv.includes('--check')) ? 1 : 0;
