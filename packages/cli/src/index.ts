#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { addCp } from './commands/cp';
import { addLs } from './commands/ls';
import { addMigration } from './commands/migration';
import { addPresign } from './commands/presign';
import { addQueue } from './commands/queue';
import { addServe } from './commands/serve';
import { addSync } from './commands/sync';
import { addUploads } from './commands/uploads';
import { EXIT } from './session';
import { printableLines } from './text';

const program = new Command('partway')
  .description(
    'Move large files to, from and between object stores. Stop it at any moment; the same command carries on.',
  )
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('(add --help for usage)')
  .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
  .exitOverride();
for (const add of [addCp, addSync, addLs, addPresign, addUploads, addQueue, addMigration, addServe])
  add(program);

// A reader that goes away, as `head` does, must not crash a transfer.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (error.exitCode === 0 || !process.argv.includes('--json')) return;
  const { message } = error;
  process.stdout.write(
    `${JSON.stringify({ type: 'error', code: 'InvalidArgument', message, resumable: false })}\n`,
  );
});
