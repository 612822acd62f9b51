/** What a launcher tells a rank through its environment and its arguments. Reading it loads no MPI. */
import { LAUNCHERS } from "./launchers.js";

const { env } = process;

/** The variables that our launcher sets for its ranks. */
export const VARIABLES = {
  /** One token for all attempts at a job. */
  job: "SCATTER_COMBINE_JOB",
  recoveries: "SCATTER_COMBINE_RECOVERIES",
  rankTimeout: "SCATTER_COMBINE_RANK_TIMEOUT",
  /** Set if the launcher's standard output is a terminal. A rank's own says nothing: mpirun always lends it one. */
  terminal: "SCATTER_COMBINE_TERMINAL",
} as const;

export interface Place {
  readonly rank: number;
  readonly ranks: number;
}

/** Undefined unless our launcher started this process, or another started it as one of several. */
export function launchedPlace(): Place | undefined {
  for (const { variables, startedThis } of LAUNCHERS) {
    if (!variables.every((name) => /^\d+$/.test(env[name] ?? ""))) continue;
    const [rank, ranks] = variables.map((name) => Number(env[name]));
    if (startedThis(rank)) return ranks > 1 || isSupervised() ? { rank, ranks } : undefined;
  }
  return undefined;
}

/** Whether our launcher started this process, and reads its reports. */
export function isSupervised(): boolean {
  return env[VARIABLES.recoveries] !== undefined;
}

/** mpirun takes ":" to start another program, and looks for its own flags even among a program's arguments. */
export function shieldWord(word: string): string {
  return /^([-:%]|$)/.test(word) ? `%${word}` : word;
}

/** This process's arguments as they were typed. */
export function typedWords(): string[] {
  const words = process.argv.slice(2);
  return isSupervised() ? words.map((word) => word.replace(/^%/, "")) : words;
}
