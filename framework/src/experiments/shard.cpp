#include "experiments/shard.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <optional>

namespace brzo {
namespace {

constexpr std::uint64_t most_shards = 100'000'000;

std::optional<std::uint64_t> variable(const char* name) {
    const char* const value = std::getenv(name);
    if (value == nullptr || *value == 0) return std::nullopt;
    return Options(value, {name}).whole_number(0, most_shards);
}

/// This process among those that `mpirun` or `srun` started. Both count from 0.
std::optional<Shard> task() {
    // MPI comes first: within a Slurm job its processes inherit one SLURM_PROCID a node.
    for (const std::string stem : {"OMPI_COMM_WORLD_", "MV2_COMM_WORLD_", "PMI_"}) {
        const auto rank = variable((stem + "RANK").c_str());
        const auto size = variable((stem + "SIZE").c_str());
        if (rank && size) return Shard{*rank, *size};
    }
    const auto id = variable("SLURM_PROCID");
    if (!id) return std::nullopt;
    // A batch script has SLURM_PROCID and SLURM_NTASKS too, though it runs only once.
    if (const auto tasks = variable("SLURM_STEP_NUM_TASKS")) return Shard{*id, *tasks};
    if (*id == 0) return Shard{};
    if (const auto tasks = variable("SLURM_NTASKS")) return Shard{*id, *tasks};
    return std::nullopt;
}

/// This job among those of a Slurm array, whose indices may start anywhere and go in steps.
std::optional<Shard> array_job(const Options& option) {
    const auto id = variable("SLURM_ARRAY_TASK_ID");
    if (!id) return std::nullopt;
    const auto least = variable("SLURM_ARRAY_TASK_MIN");
    const auto most = variable("SLURM_ARRAY_TASK_MAX");
    const auto count = variable("SLURM_ARRAY_TASK_COUNT");
    std::uint64_t step = variable("SLURM_ARRAY_TASK_STEP").value_or(1);
    // Slurm gives the step as 1 unless it was typed after a colon, so for 1,3,5,7 too.
    if (least && most && count > 1 && *most > *least) step = (*most - *least) / (*count - 1);
    step = std::max<std::uint64_t>(step, 1);
    if (!least || !count || *id < *least || (*id - *least) % step != 0 ||
        (most && *most != *least + (*count - 1) * step)) {
        option.fail(mention("shard", "auto") +
                    " needs a Slurm array with evenly spaced indices, such as 1-8; else pass K/N");
    }
    return Shard{(*id - *least) / step, *count};
}

Shard from_environment(const Options& option) {
    const std::optional<Shard> own_task = task();
    const std::optional<Shard> own_job = array_job(option);
    if (!own_task && !own_job) {
        option.fail(mention("shard", "auto") +
                    " found neither MPI nor Slurm; start brzo with mpirun or srun, or pass K/N");
    }
    const Shard inner = own_task.value_or(Shard{});
    const Shard outer = own_job.value_or(Shard{});
    if (inner.index >= inner.count || outer.index >= outer.count) {
        option.fail(mention("shard", "auto") +
                    " found a rank in the environment that is not below the number of processes");
    }
    return {outer.index * inner.count + inner.index, outer.count * inner.count};
}

}  // namespace

Shard Shard::read(const Options& option) {
    if (option.text() == "auto") return from_environment(option);
    const std::vector<std::string> parts = split(option.text(), '/');
    if (parts.size() == 2 && is_digits(parts[0]) && is_digits(parts[1])) {
        const std::uint64_t number = Options(parts[0], option.place()).whole_number(0, most_shards);
        const std::uint64_t count = Options(parts[1], option.place()).whole_number(0, most_shards);
        if (number >= 1 && number <= count) return {number - 1, count};
    }
    option.fail(fmt::format("expected a shard K/N with K from 1 to N, or 'auto', not {}",
                            quote(option.text())));
}

std::vector<std::size_t> Shard::cells(std::size_t total, std::size_t methods) const {
    std::vector<std::size_t> own;
    for (std::size_t cell = 0; cell < total; ++cell) {
        const std::size_t input = cell / methods;
        if ((input * methods + (cell + input) % methods) % count == index) own.push_back(cell);
    }
    return own;
}

}  // namespace brzo
