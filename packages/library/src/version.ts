/** That of the root package, which a test holds it to. A bundle has no package.json to read it from. */
export const VERSION = '0.1.0';
