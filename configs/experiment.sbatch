#!/usr/bin/env bash
# Runs an experiment as a Slurm job array:
#
#     sbatch configs/experiment.sbatch configs/experiment.yaml
#
# Submit it from a folder that all nodes share, with brzo on the PATH. The shard that finishes last
# writes the reports. If jobs were cancelled or timed out, submit it again: only the missing cells
# run. `brzo report out/experiment/journal` shows the state at any time.

#SBATCH --job-name=brzo
#SBATCH --array=1-8
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=4
#SBATCH --mem=8G
#SBATCH --time=01:00:00

set -euo pipefail
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" \
    brzo run "${1:?name a pipeline}" --shard auto --jobs "$SLURM_CPUS_PER_TASK" "${@:2}"
