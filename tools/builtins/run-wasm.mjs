// Usage: node run-wasm.mjs FOLDER VERSION ARGUMENT...
//
// Runs that version of PHP from the @php-wasm packages installed in FOLDER. Their own command
// cannot load intl, and this can.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const [folder, version, ...args] = process.argv.slice(2);
const require = createRequire(resolve(folder, 'package.json'));
const { PHP } = require('@php-wasm/universal');
const { loadNodeRuntime, useHostFilesystem } = require('@php-wasm/node');

const options = { extensions: ['intl'], emscriptenOptions: { processId: 1 } };
const php = new PHP(await loadNodeRuntime(version, options));
useHostFilesystem(php);
const response = await php.cli(['php', ...args]);
process.stderr.write((await response.stdoutText) + (await response.stderrText));
process.exit(await response.exitCode);
