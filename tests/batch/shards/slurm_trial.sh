#!/bin/bash
# Usage: slurm_trial.sh PHLAT
#
# Starts a private Slurm of one node, on the loopback address only. Runs a log on it as a job array,
# kills one task on the way, and checks that only that shard is run again and that the merged answers
# and report are those of a plain run. Slurm's daemons need root.
set -euo pipefail

((EUID == 0)) || exec sudo "$0" "$@"

phlat=$(realpath "$1")
runner=$(realpath "$(dirname "$0")/../../../tools/cluster/slurm-run.sh")
work=$(mktemp -d)
chmod 755 "$work"
cd "$work"
export SLURM_CONF=$work/slurm.conf
daemons=()

stop() {
    local status=$? i
    ((status == 0)) || tail -n 15 ./*.log ./*.parts/*.log >&2 || true
    timeout 10 scancel --name=phlat 2>/dev/null || true
    for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
        kill "${daemons[i]}" 2>/dev/null || true
        wait "${daemons[i]}" || true
    done
    rm -rf "$work"
}
trap stop EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

wait_until() {
    local tenths
    for ((tenths = 0; tenths < 600; tenths++)); do
        "$@" && return
        sleep 0.1
    done
    fail "timed out: $*"
}

free_port() {
    local port=$1
    while [[ -n $(ss -Htan "sport = :$port") ]]; do
        ((port += 2))
    done
    echo "$port"
}

# With these parameters a daemon binds to the address of the machine's name, so that must be a
# loopback address.
configure() {
    local name address
    name=$(hostname -s)
    address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
    [[ $address == 127.* ]] || fail "this machine's name must resolve to a loopback address"
    cat >slurm.conf <<END
ClusterName=phlat
SlurmctldHost=$name($address)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort=$(free_port 16817)
SlurmdPort=$(free_port 16818)
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=$name NodeAddr=$address CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
END
}

is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

start() {
    mkdir state spool
    mungekey --create --keyfile=munge.key
    munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" \
        --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" >munged.log 2>&1 &
    daemons+=($!)
    wait_until test -S munge.socket
    slurmctld -D >slurmctld.log 2>&1 &
    daemons+=($!)
    slurmd -D >slurmd.log 2>&1 &
    daemons+=($!)
    wait_until is_idle
    local pid
    for pid in "${daemons[@]}"; do
        ss -Hltnp | awk -v owner="pid=$pid," 'index($0, owner) && $4 !~ /^127\./ { exit 1 }' ||
            fail "a daemon listens beyond the loopback address"
    done
}

# The first time, shard 3 waits to be killed. Every start is noted.
write_wrapper() {
    cat >wrapper <<END
#!/bin/sh
[ "\$1" != run ] || echo "\$3" >>"$work/started"
if [ "\$3" = 3/4 ] && mkdir "$work/victim" 2>/dev/null; then
    echo "\$SLURM_JOB_ID" >"$work/victim/job"
    sleep 60
fi
exec "$phlat" "\$@"
END
    chmod +x wrapper
}

configure
start
write_wrapper
"$phlat" generate distinct --queries 300000 --places --worlds 3 -o log.pack
"$phlat" run log.pack -o whole.pack --report whole.json

PHLAT=$work/wrapper "$runner" -n 4 -r merged.json -o merged.pack -- --threads 1 log.pack &
array=$!
wait_until test -s victim/job
echo "Killing the task of shard 3."
scancel --signal=KILL --full "$(cat victim/job)"
wait "$array"

[[ $(sort started | xargs) == "1/4 2/4 3/4 3/4 4/4" ]] || fail "shards started: $(xargs <started)"
cmp whole.pack merged.pack
cmp whole.json merged.json
echo "Only shard 3 ran again. The merged answers and report are those of the plain run."
