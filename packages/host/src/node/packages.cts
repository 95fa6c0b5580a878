// CommonJS, because only `require` both loads on demand and is followed by bundlers.

// tsyringe refuses to load without the Reflect polyfill.
require('reflect-metadata');

export = {
  container: (require('tsyringe') as typeof import('tsyringe')).container,
  // For the bundle; see scripts/bundle.mjs.
  EventEmitter: require('eventemitter3') as unknown,
  // It takes longer to load than a small solve, so JSON does without it.
  yaml: (): unknown => require('yaml'),
};
