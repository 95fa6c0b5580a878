import type { Component, Plugin, Projector } from '@symgrid/sdk';
import { aggregation } from './aggregation.js';
import { algebraic } from './algebraic/projector.js';
import { blackbox } from './blackbox.js';
import { bspline } from './bspline.js';
import { compatible } from './compatible.js';
import { eigenvector } from './eigenvector.js';
import { fieldwise } from './fieldwise.js';
import { geometric, q1 } from './finite-elements.js';
import { givenSymbol } from './given-symbol.js';
import { grouping } from './grouping.js';
import { pz } from './pz.js';

/** These are the methods of the literature, so one that is named runs as it is stated. */
function exact(component: Component<Projector>): Component<Projector> {
  return { ...component, create: (...given) => ({ ...component.create(...given), exact: true }) };
}

export const projectorsPlugin: Plugin = {
  name: 'projectors',
  projectors: [
    pz,
    bspline,
    geometric,
    q1,
    // A plugin may have had the name of one that yields first, and keeps it.
    { ...blackbox, yields: true },
    eigenvector,
    { ...compatible, yields: true },
    { ...fieldwise, yields: true },
    grouping,
    aggregation,
    { ...algebraic, yields: true },
    givenSymbol,
  ].map(exact),
};
