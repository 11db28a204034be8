#pragma once

#include <optional>
#include <string>

namespace brzo {

/// Owns a child process, and kills it if it is still running at the end.
class Child {
public:
    explicit Child(int process) : process_(process) {}
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() { kill(); }

    [[nodiscard]] int process() const { return process_; }

    /// Does not wait.
    bool has_ended();
    /// Ends the process, and waits for that.
    void kill();

    [[nodiscard]] bool succeeded() const { return status_ == 0; }
    /// The signal that ended it, or 0.
    [[nodiscard]] int signal() const;
    /// How it ended: "exited with code 3" or "crashed (Segmentation fault)".
    [[nodiscard]] std::string fate() const;

private:
    int process_;
    std::optional<int> status_;
};

}  // namespace brzo
