/** Gives a number from 1 to `n`. */
export type Random = (n: number) => number;

/** What one operation of each workload is given. workloads.js says what it does. */
export interface Inputs {
  R1: { id: number };
  R2: { after: number };
  R3: { after: number; minViews: number };
  W1: {
    email: string;
    name: string;
    age: number;
    bio: string;
    posts: { title: string; comments: string[]; categories: number[] }[];
  };
  W2: { id: number; categories: number[] };
}

export type Name = keyof Inputs;

export interface Workload<Input = unknown> {
  /** For each contender in each round. */
  operations: number;
  /** The tables that it writes. */
  tables?: string[];
  input(random: Random, unique: string): Input;
}

/** An open contender. It may leave a workload out, and may answer with a promise. */
export type Client = { [N in Name]?: (input: Inputs[N]) => unknown } & { close(): unknown };

export interface Contender {
  name: string;
  /** Ratios are to the fastest of these. */
  handWritten?: boolean;
  open(file: string): Client | Promise<Client>;
}

/** An everyday request, and the other ways to say it. */
export interface Shape {
  name: string;
  /** A model, an operation and its arguments, for sqlite-relate and Prisma. */
  call?: [string, string, object];
  notInPrisma?: boolean;
  /** In place of `call`: a DataFn query. */
  request?: object;
  /** The ratios are to the fastest of these. */
  sql: string[];
  drizzle?(db: Foreign): Foreign;
}

/** A value from one of the peers. They are installed outside the repository, so their types are not at hand. */
export type Foreign = any;
