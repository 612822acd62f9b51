/** Sorts mpirun's standard error into the ranks' reports, Open MPI's own remarks, and what the ranks wrote. */
import { reportReader } from "../reports.js";
import type { Report } from "../reports.js";

/** Open MPI's longer remarks stand between two such rules, and its shorter ones start with a host and a process. */
const RULE = /^-{74}\n$/;
const SHORT_REMARK = /^\[[\w.-]+(:\d+\] |\]\[\[)/;

/** These match a remark with its lines joined, since each version of Open MPI wraps them in other places. */
const KILLED = /process rank (\d+) with PID \d+ on node (\S+) exited on signal \d+ \(([^)]+)\)/;
const EXITED = /Process name: \[\S+,(\d+)\]|process rank (\d+) with PID \d+ on node \S+ exiting/;
const HOST_LOST = /Remote daemon: \S+ on node (\S+)/;

const MAX_REMARK_CHARACTERS = 8000;

/** What mpirun knows of why a job ended. */
export interface Death {
  readonly rank?: number;
  readonly host?: string;
  readonly what: string;
}

export class Transcript {
  remarks = "";
  private unfinished = "";
  private inRemark = false;
  private readonly withoutReport;

  constructor(
    token: string,
    onReport: (report: Report) => void,
    private readonly onMessage: (text: string) => void,
  ) {
    this.withoutReport = reportReader(token, onReport);
  }

  add(text: string): void {
    const lines = (this.unfinished + text).split(/(?<=\n)/);
    this.unfinished = text.endsWith("\n") ? "" : (lines.pop() ?? "");
    for (const line of lines) this.sort(this.withoutReport(line));
  }

  end(): void {
    this.sort(this.unfinished);
  }

  death(): Death | undefined {
    const [killed, exited, hostLost] = [KILLED, EXITED, HOST_LOST].map((pattern) =>
      pattern.exec(this.remarks.replace(/\s+/g, " ")),
    );
    if (killed) return { rank: Number(killed[1]), host: killed[2], what: `died (${killed[3]})` };
    if (hostLost) return { host: hostLost[1], what: "lost contact with the launcher" };
    return exited
      ? { rank: Number(exited[1] ?? exited[2]), what: "exited before the job had ended" }
      : undefined;
  }

  private sort(line: string): void {
    if (RULE.test(line)) this.inRemark = !this.inRemark;
    else if (this.inRemark || SHORT_REMARK.test(line))
      this.remarks = (this.remarks + line).slice(-MAX_REMARK_CHARACTERS);
    else if (line !== "") this.onMessage(line);
  }
}
