// The package `symgrid` in a browser.
import * as core from '@symgrid/core';
import { linkYaml } from '@symgrid/core/internal';

export * from './index.js';

export function readSymbol(file: core.FileInput): core.BlockSymbol {
  linkYaml();
  return core.readSymbol(file);
}
