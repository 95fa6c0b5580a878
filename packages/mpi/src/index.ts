export { connectMpi, type Mpi } from './connect.js';
export { type Launch, launchOf } from './launcher.js';
