/// \file
/// A file on its way to a reader.
#pragma once

#include "formats/raw_file.hpp"
#include "formats/source.hpp"

#include <brzo/detail/names.hpp>
#include <brzo/files.hpp>
#include <brzo/format.hpp>

#include <mutex>

namespace brzo {

/// Parses each distinct spelling of a degree only once.
class DegreeReader {
public:
    DegreeReader(LatticePtr lattice, Budget& budget)
        : lattice_(std::move(lattice)), budget_(&budget) {}

    /// Throws an `InputError` without a place.
    Degree operator()(std::string_view text);
    /// Nothing where `text` is no degree.
    std::optional<Degree> find(std::string_view text);

private:
    LatticePtr lattice_;
    Budget* budget_;
    Names spellings_;
    Buffer<Degree> degrees_;
};

class InputFile final : public Input {
public:
    /// Opens `path`, but reads no more of it than is asked for.
    InputFile(const std::filesystem::path& path, LoadOptions options, Host& host, Budget& budget);
    /// A file that is in memory, and is called `name` in messages.
    InputFile(std::string name, std::string bytes, LoadOptions options, Host& host, Budget& budget);

    /// What `FormatInfo::recognizes` gets.
    std::string start();
    /// As `start`, but not decoded, and empty unless it has a byte that no text has.
    std::string binary_start();
    /// Throws `InputError` where it is of a known kind that no format reads.
    void refuse_known_kind();
    /// The text, for a reader that keeps it.
    Source take_source();
    [[nodiscard]] const LoadOptions& request() const { return request_; }
    /// Runs the format's reader. An error without a place gets one.
    Automaton read_as(const LoadedFormat& format, Options options);

    std::string_view text() override;
    std::string_view bytes() override;
    Degree degree(std::string_view part) override;
    std::optional<Degree> find_degree(std::string_view text) override {
        return degrees().find(text);
    }
    [[nodiscard]] Place place(std::string_view part) const override;
    void note_empty_transition(std::string_view part) override;
    [[nodiscard]] const Options& options() const override { return options_; }
    const LatticePtr& lattice() override;
    [[nodiscard]] bool is_lattice_chosen() const override { return request_.lattice != nullptr; }
    [[nodiscard]] bool ignores_weights() const override { return request_.ignore_weights; }
    [[nodiscard]] const std::filesystem::path& path() const override { return path_; }
    Input& open(const std::filesystem::path& path) override;
    [[nodiscard]] Host& host() const override { return *host_; }
    [[nodiscard]] Budget& budget() const override { return *budget_; }

private:
    [[nodiscard]] std::optional<std::size_t> offset_in_bytes(std::string_view part) const override;
    DegreeReader& degrees();

    std::filesystem::path path_;
    LoadOptions request_;
    Host* host_;
    Budget* budget_;
    RawFile file_;
    /// Then decoding must leave the bytes as they are.
    bool are_bytes_seen_ = false;
    std::optional<Source> source_;
    /// Any thread may fail, and the source remembers the last place.
    mutable std::mutex placing_;
    Options options_;
    LatticePtr lattice_;
    std::optional<DegreeReader> degrees_;
    std::optional<Place> first_empty_transition_;
    std::list<InputFile> others_;
};

}  // namespace brzo
