#!/bin/sh
#SBATCH --job-name=polynash
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --output=polynash-%j.log
#
# Runs a config as a Slurm job array, with one shard for each task. Submitted without --array, it writes the tables.
# From the project's root, on a file system that the nodes share:
#
#   ./polynash run CONFIG --check      # builds the project, so that the tasks need not
#   shards=$(sbatch --parsable --array=1-20 examples/configs/shards.sbatch CONFIG | cut -d\; -f1)
#   sbatch --dependency=afterany:$shards examples/configs/shards.sbatch CONFIG
#
# sbatch may print "id;cluster", hence the cut. If tasks were cut off, submit the whole array again: finished runs are kept.
# Arguments after CONFIG go to polynash run. From another folder, set POLYNASH to the launcher's path.
set -eu

if [ -n "${SLURM_ARRAY_TASK_ID:-}" ]; then
    # Counted from the array's first index, so that 0-19 works like 1-20.
    shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
    if [ $((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1)) -ne "$SLURM_ARRAY_TASK_COUNT" ]; then
        echo "The array has gaps, so its tasks are no shards. Maybe use a range such as --array=1-20." >&2
        exit 2
    fi
    set -- "$@" --shard "$shard/$SLURM_ARRAY_TASK_COUNT"
fi

exec "${POLYNASH:-./polynash}" run "$@" --threads "${SLURM_CPUS_PER_TASK:-1}"
