#!/usr/bin/env bash
# Runs one shard of a facetry command for each task of a Slurm job array:
#
#     sbatch --array=1-16 scripts/facetry-array.sbatch verify --plants 2 --periods 5
#     facetry merge shards/*.json
#
# FACETRY names the program, SHARD_DIR the folder, and SHARDS the count if only some tasks run.
#SBATCH --job-name=facetry
#SBATCH --output=facetry-%A-%a.log
set -euo pipefail

task=${SLURM_ARRAY_TASK_ID:?submit this script with --array=1-N}
shard=${SHARD_DIR:-shards}/shard-$task.json
mkdir -p "$(dirname "$shard")"

status=0
"${FACETRY:-facetry}" "$@" --shard "$task/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" >"$shard.part" || status=$?

# A shard that finds a failure has an answer too. One that is killed must leave none.
if [ "$status" -le 3 ] && [ -s "$shard.part" ]; then
  mv "$shard.part" "$shard"
fi
exit "$status"
