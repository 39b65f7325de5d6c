// Compares the public API with its reports in api/, and fails if they differ. With --update it rewrites them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TYPES = path.join(ROOT, '.cache/types');
const update = process.argv.includes('--update');

fs.rmSync(TYPES, { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck', '--outDir', TYPES], {
  cwd: ROOT,
  stdio: 'inherit',
});
fs.mkdirSync(path.join(ROOT, 'api'), { recursive: true });

function check(name, entry) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'NodeNext', types: ['node'], strict: true, skipLibCheck: true },
          files: [entry],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: path.join(ROOT, 'api'),
        reportTempFolder: TYPES,
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, { localBuild: update, printApiReportDiff: true });
  const hasAny = /\bany\b/.test(
    fs.readFileSync(path.join(TYPES, `${name}.api.md`), 'utf8').replace(/^>.*|\/\/.*/gm, ''),
  );
  if (hasAny) console.error(`The API of ${name} uses the type any.`);
  if (!succeeded)
    console.error(`The API of ${name} differs from its report. If that is meant, run: npm run api -- --update`);
  return succeeded && !hasAny;
}

const { exports } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
for (const [subpath, { types }] of Object.entries(exports)) {
  if (types && !check(subpath.replace('.', 'padflow').replace('/', '-'), types.replace('./dist', TYPES)))
    process.exitCode = 1;
}
