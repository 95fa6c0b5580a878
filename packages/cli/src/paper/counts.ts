export type Count = number | '4000+';

/** By table and n: the counts for z = 1 to 5. */
export type Counts = Readonly<Record<string, Readonly<Record<string, readonly (Count | null)[]>>>>;
