import { benchProduct } from './product.mjs';

console.log('y = A x on one thread');
console.table([benchProduct('Q2, 2D, n = 511', { problem_n: 511 })]);
