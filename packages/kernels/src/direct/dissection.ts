// An elimination order with little fill, by nested dissection: a separator splits the graph, and comes after both halves.

/** A symmetric pattern. */
export interface Graph {
  readonly rows: number;
  readonly rowStarts: Int32Array;
  readonly columnIndices: Int32Array;
}

/** The vertices from `order[start]` up to `order[end]`, which are eliminated together. */
export interface Cluster {
  readonly start: number;
  readonly end: number;
}

export interface Dissection {
  readonly order: Int32Array;
  /** In the order of elimination. */
  readonly clusters: readonly Cluster[];
}

const SMALLEST_PART = 24;
/** A vertex with this many times √n neighbours, as a constraint has, would join all layers of a search. */
const DENSE_ROW = 10;

/** A cut between the keys `at` and `at + 1`. Its cost is the separator's size against those of the halves. */
interface Cut {
  readonly keys: Int32Array;
  readonly at: number;
  readonly cost: number;
}

/** `coordinates` are those of a grid, one array for each direction. Without them, distances in the graph serve. */
export function dissect(graph: Graph, coordinates?: readonly Int32Array[]): Dissection {
  return new Dissector(graph, coordinates).run();
}

class Dissector {
  private readonly order: Int32Array;
  private readonly spare: Int32Array;
  /** The number of the part that each vertex was last seen in. */
  private readonly part: Int32Array;
  private readonly distances: readonly [Int32Array, Int32Array];
  private current = 0;

  constructor(
    private readonly graph: Graph,
    private readonly coordinates: readonly Int32Array[] | undefined,
  ) {
    const array = (): Int32Array => new Int32Array(graph.rows);
    [this.order, this.spare, this.part] = [array().map((_, i) => i), array(), array()];
    this.distances = [array(), array()];
  }

  run(): Dissection {
    const { rows, rowStarts } = this.graph;
    const isDense = (v: number): boolean => rowStarts[v + 1] - rowStarts[v] > DENSE_ROW * Math.sqrt(rows);
    const sparse = this.coordinates ? rows : this.partition(0, rows, (v) => !isDense(v));
    const clusters: Cluster[] = [{ start: sparse, end: rows }];
    const parts = [{ start: 0, end: sparse }];
    for (let part = parts.pop(); part; part = parts.pop()) {
      const { start, end } = part;
      const [middle, separator] = (end - start > SMALLEST_PART && this.split(start, end)) || [start, start];
      clusters.push({ start: separator, end });
      if (separator > start) parts.push({ start, end: middle }, { start: middle, end: separator });
    }
    return { order: this.order, clusters: clusters.filter(({ start, end }) => end > start).reverse() };
  }

  /** Arranges a part as two halves and a separator, and returns where the second and the third begin. */
  private split(start: number, end: number): [middle: number, separator: number] | undefined {
    const { order, part, distances } = this;
    this.current++;
    for (let k = start; k < end; k++) part[order[k]] = this.current;
    if (!this.coordinates) {
      const gap = this.search(start, end, order[start], distances[0]);
      if (gap < end) return [gap, end];
      for (const keys of distances) this.search(start, end, order[end - 1], keys);
    }
    const { keys, at, cost } = (this.coordinates ?? distances)
      .map((candidate) => this.bestCut(start, end, candidate))
      .reduce((best, next) => (next.cost < best.cost ? next : best));
    if (cost === Infinity) return undefined;
    const separator = this.partition(start, end, (v) => keys[v] > at || this.farthest(v, keys) <= at);
    return [this.partition(start, separator, (v) => keys[v] <= at), separator];
  }

  /** Orders a part by distance from `root`. If it has several pieces, returns the gap that is nearest its middle. */
  private search(start: number, end: number, root: number, distance: Int32Array): number {
    const { order, part, spare: queue, current } = this;
    const { rowStarts, columnIndices } = this.graph;
    for (let k = start; k < end; k++) distance[order[k]] = -1;
    let gap = end;
    for (let head = start, count = start, next = start; head < end; head++) {
      if (head === count) {
        while (distance[root] >= 0) root = order[next++];
        distance[(queue[count++] = root)] = 0;
        if (Math.abs(2 * head - start - end) < Math.abs(2 * gap - start - end)) gap = head;
      }
      const v = queue[head];
      for (let k = rowStarts[v]; k < rowStarts[v + 1]; k++) {
        const w = columnIndices[k];
        if (part[w] === current && distance[w] < 0) distance[(queue[count++] = w)] = distance[v] + 1;
      }
    }
    order.set(queue.subarray(start, end), start);
    return gap;
  }

  /** A vertex is in the separator of each cut that lies between it and a neighbour with a higher key. */
  private bestCut(start: number, end: number, keys: Int32Array): Cut {
    const { order } = this;
    let [low, high] = [keys[order[start]], keys[order[start]]];
    for (let k = start; k < end; k++) {
      low = Math.min(low, keys[order[k]]);
      high = Math.max(high, keys[order[k]]);
    }
    const [entering, leaving] = [new Int32Array(high - low + 1), new Int32Array(high - low + 1)];
    for (let k = start; k < end; k++) {
      entering[keys[order[k]] - low]++;
      leaving[this.farthest(order[k], keys) - low]++;
    }
    let [best, least] = [low, Infinity];
    for (let at = low, reached = 0, left = 0; at < high; at++) {
      reached += entering[at - low];
      left += leaving[at - low];
      const cost = (reached - left + 1) / (left * (end - start - reached));
      if (cost < least) [best, least] = [at, cost];
    }
    return { keys, at: best, cost: least };
  }

  private farthest(v: number, keys: Int32Array): number {
    const { part, current } = this;
    const { rowStarts, columnIndices } = this.graph;
    let most = keys[v];
    for (let k = rowStarts[v]; k < rowStarts[v + 1]; k++) {
      const w = columnIndices[k];
      if (keys[w] > most && part[w] === current) most = keys[w];
    }
    return most;
  }

  /** Moves the vertices that pass the test to the front, and returns their end. */
  private partition(start: number, end: number, test: (v: number) => boolean): number {
    const { order, spare } = this;
    let [passed, failed] = [start, 0];
    for (let k = start; k < end; k++) {
      if (test(order[k])) order[passed++] = order[k];
      else spare[failed++] = order[k];
    }
    order.set(spare.subarray(0, failed), passed);
    return passed;
  }
}
