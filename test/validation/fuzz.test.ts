import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

// The run takes a few seconds. A step of quadratic cost takes many minutes on its input, or runs out of memory.
test('no input makes the reader or a pipe throw, stall or fill the memory', () => {
  const root = join(__dirname, '../..');
  const folder = mkdtempSync(join(tmpdir(), 'fuzz-'));
  try {
    const outfile = join(folder, 'run.cjs');
    symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
    buildSync({
      entryPoints: [join(__dirname, 'fuzz/run.ts')],
      outfile,
      bundle: true,
      platform: 'node',
      packages: 'external',
      alias: { 'slicewire/http': './src/http/index.ts', 'slicewire/validation': './src/validation/index.ts' },
      absWorkingDir: root,
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    });
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=512', outfile], {
      encoding: 'utf8',
      timeout: 120_000,
    });

    expect({ status, signal, stderr: status === 0 ? '' : stderr.slice(-2000) }).toEqual({
      status: 0,
      signal: null,
      stderr: '',
    });
    const { valid, invalid } = JSON.parse(stdout);
    expect(Math.min(valid, invalid)).toBeGreaterThan(20);
  } finally {
    rmSync(folder, { recursive: true });
  }
}, 150_000);
