// Usage: node run-cases.mjs FOLDER VERSION RUNNER CASE...
//
// Runs each case as a request of its own, with that version of PHP from the @php-wasm packages in
// FOLDER. Prints a JSON list of what each printed.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const [folder, version, runner, ...cases] = process.argv.slice(2);
const require = createRequire(resolve(folder, 'package.json'));
const { PHP } = require('@php-wasm/universal');
const { loadNodeRuntime, useHostFilesystem } = require('@php-wasm/node');

const php = new PHP(await loadNodeRuntime(version, { emscriptenOptions: { processId: 1 } }));
useHostFilesystem(php);
const outputs = [];
for (const CASE of cases) {
    // A request that dies is thrown, with its response.
    const request = php.run({ scriptPath: resolve(runner), $_SERVER: { CASE } });
    outputs.push((await request.catch((failure) => failure.response)).text);
}
process.stdout.write(JSON.stringify(outputs), () => process.exit(0));
