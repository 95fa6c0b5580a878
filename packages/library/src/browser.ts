// The package `symgrid` in a browser.
import * as core from '@symgrid/sdk';
import { linkYaml } from '@symgrid/formats/documents/document-text';

export * from './index.js';

export function readSymbol(file: core.FileInput): core.BlockSymbol {
  linkYaml();
  return core.readSymbol(file);
}
