#!/usr/bin/env bash
# Runs a command beside a private single-node Slurm on loopback, and stops that Slurm again.
# It leaves the machine's own Slurm configuration alone.
# On Debian: apt-get install --no-install-recommends slurmctld slurmd slurm-client munge
set -euo pipefail

if [ $# -eq 0 ]; then
    echo "usage: $0 COMMAND..." >&2
    exit 2
fi
PATH=$PATH:/usr/sbin
for program in mungekey munged slurmctld slurmd sbatch sinfo squeue scancel; do
    if ! command -v "$program" >/dev/null; then
        echo "$0: cannot find $program; see the top of this script for the packages" >&2
        exit 2
    fi
done

# Not under TMPDIR: a socket's path must be short, and munged wants one that all can reach.
state=$(mktemp -d /tmp/delingo-slurm.XXXXXX)
chmod 755 "$state"
export SLURM_CONF=$state/slurm.conf
daemons=()
ready=

stop() {
    if [ -n "$ready" ]; then
        scancel --partition=local || true
        within 15 idle || true
    fi
    for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
        kill "${daemons[i]}" 2>/dev/null || true
        wait "${daemons[i]}" || true
    done
    rm -rf "$state"
}
trap stop EXIT
trap 'exit 130' INT TERM

start() {
    "$@" >>"$state/$1.log" 2>&1 &
    daemons+=($!)
}

within() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        ((SECONDS < deadline)) || return 1
        sleep 0.2
    done
}

idle() { [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; }

give_up() {
    echo "$0: $1 did not start" >&2
    tail -n 20 "$state"/*.log >&2
    exit 1
}

read -r controller_port node_port < <(python3 -c '
import socket
sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(s.getsockname()[1] for s in sockets))')

cat >"$SLURM_CONF" <<CONF
ClusterName=delingo
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=1024
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=local Nodes=localhost Default=YES State=UP
CONF
mkdir "$state/controller" "$state/node"

mungekey --create --keyfile="$state/munge.key"
start munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
    --pid-file="$state/munged.pid" --seed-file="$state/munged.seed"
within 10 test -S "$state/munge.socket" || give_up munged
start slurmctld -D
start slurmd -D -N localhost
within 30 idle || give_up Slurm
ready=yes

# Tests submit jobs only with this set, and so never to a user's real cluster.
DELINGO_TEST_SLURM=1 "$@"
