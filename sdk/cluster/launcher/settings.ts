/**
 * What mpirun is told, for each version of Open MPI. Version 4 has a launcher of its own, ORTE. From version 5 it
 * is PRRTE, whose parameters have other names and another prefix.
 */

/** MCA parameters, as the environment variables that set them. */
export type Settings = Readonly<Record<string, string>>;

export interface Dialect {
  readonly flags: readonly string[];
  /** Shared memory between ranks, and loopback between them and mpirun. A scheduler's allocation adds no hosts. */
  readonly oneMachine: Settings;
  /** Each host talks to the launcher itself, so that a lost one takes no other's reports with it. */
  manyHosts(hosts: number): Settings;
  /** Parameters that users know from version 4, each with the name that it has here. */
  readonly renamed: Settings;
  /** The program that runs on each host, and the parameter that gives another command for it. */
  readonly daemon: { readonly name: string; readonly command: string };
}

const ORTE: Dialect = {
  flags: [],
  oneMachine: {
    OMPI_MCA_pml: "ob1",
    OMPI_MCA_btl: "self,vader",
    OMPI_MCA_plm: "isolated",
    OMPI_MCA_ras: "^slurm",
    OMPI_MCA_oob_tcp_if_include: "lo",
    OMPI_MCA_btl_tcp_if_include: "lo",
  },
  manyHosts: () => ({ OMPI_MCA_routed: "direct", OMPI_MCA_plm_rsh_no_tree_spawn: "1" }),
  renamed: {},
  daemon: { name: "orted", command: "OMPI_MCA_orte_launch_agent" },
};

const PRRTE: Dialect = {
  // By default it holds back an unfinished line, and then puts it before whatever that rank writes next, on either
  // stream. A heartbeat on standard error would take a piece out of a row.
  flags: ["--output", ":raw"],
  oneMachine: {
    OMPI_MCA_pml: "ob1",
    OMPI_MCA_btl: "self,sm",
    // There is no isolated launcher, so the ssh launcher gets an agent that reaches no host.
    PRTE_MCA_plm: "ssh",
    PRTE_MCA_plm_ssh_agent: "false",
    PRTE_MCA_ras: "^slurm",
    PRTE_MCA_prte_if_include: "lo",
    OMPI_MCA_btl_tcp_if_include: "lo",
  },
  // PRRTE always routes along a tree. With room for more children than there are hosts, it has one level.
  manyHosts: (hosts) => ({ PRTE_MCA_rml_base_radix: String(hosts + 1), PRTE_MCA_plm_ssh_no_tree_spawn: "1" }),
  renamed: {
    OMPI_MCA_plm_rsh_agent: "PRTE_MCA_plm_ssh_agent",
    OMPI_MCA_plm_rsh_args: "PRTE_MCA_plm_ssh_args",
    OMPI_MCA_oob_tcp_if_include: "PRTE_MCA_prte_if_include",
    OMPI_MCA_oob_tcp_if_exclude: "PRTE_MCA_prte_if_exclude",
  },
  daemon: { name: "prted", command: "PRTE_MCA_prte_launch_agent" },
};

export function dialectOf(majorVersion: number): Dialect {
  return majorVersion >= 5 ? PRRTE : ORTE;
}

/** These tie a process to the launcher of the shell that it was typed in. mpirun would take itself for its task. */
const INHERITED_PLACE =
  /^(PMI_|PMIX_(RANK|ID|NAMESPACE|HOSTNAME|VERSION|SERVER_|SYSTEM_TMPDIR|DSTORE_|SECURITY_MODE|BFROP_|\w+_MODULE))/;

/** The user's environment as mpirun should see it. What the user has set takes precedence over our defaults. */
export function environmentFor({ manyHosts, renamed }: Dialect, hosts: number): NodeJS.ProcessEnv {
  const given = Object.entries(process.env).filter(([name]) => !INHERITED_PLACE.test(name));
  const translated = given.filter(([name]) => name in renamed).map(([name, value]) => [renamed[name], value]);
  return { ...manyHosts(hosts), ...Object.fromEntries([...translated, ...given]) };
}
