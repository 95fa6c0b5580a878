// `npm start [-- ARGUMENTS]`: the command, run in the caller's folder, with `solve` if no other is named.
if (process.argv.length === 2 || process.argv[2].startsWith('-')) process.argv.splice(2, 0, 'solve');
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/main.js');
