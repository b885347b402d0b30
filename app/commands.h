#pragma once

#include "app/terminal/diagnostics.h"
#include "engine/exchange/import/import.h"
#include "engine/io/connection/port_status.h"
#include "engine/options.h"

#include <filesystem>

/// What the command line can ask for. Each `run` returns the program's exit status.
namespace fermata::app {

/// The options of a performance that were given, already checked.
struct GivenOptions {
    bool automatic = false;
    /// Such as `--speed` and `0.5`.
    std::vector<std::pair<std::string, std::string>> values;

    /// `defaults`, with the given options in place of its own.
    PerformanceOptions over(PerformanceOptions defaults) const;
};

struct EditorCommand {
    char* programName = nullptr;
    std::optional<std::filesystem::path> score;
};

struct PlayCommand {
    std::filesystem::path score;
    GivenOptions options;
    /// Each replaces all of the file's ports of its protocol.
    std::vector<Port> inputs;
    std::vector<Port> outputs;
    std::optional<std::filesystem::path> record;
    std::optional<std::filesystem::path> resume;
    /// Waits for remote control to start it, and stays for more when it has finished.
    bool standsBy = false;
};

struct SimulateCommand {
    std::filesystem::path score;
    GivenOptions options;
    std::optional<std::filesystem::path> take;
    std::optional<Time> until;
};

struct EditCommand {
    std::filesystem::path score;
    std::vector<std::string> edits;
    std::filesystem::path output;
};

struct CheckCommand {
    std::filesystem::path score;
    bool printsJson = false;
    std::optional<Millis> limit;
};

struct ImportCommand {
    std::filesystem::path file;
    Split split;
    std::filesystem::path output;
};

struct ExportCommand {
    std::filesystem::path score;
    GivenOptions options;
    std::optional<std::filesystem::path> take;
    std::optional<Time> until;
    std::filesystem::path output;
};

struct PortsCommand {};
struct ExamplesCommand {};

int run(const EditorCommand& command);
int run(const PlayCommand& command);
int run(const SimulateCommand& command);
int run(const EditCommand& command);
int run(const CheckCommand& command);
int run(const ImportCommand& command);
int run(const ExportCommand& command);
int run(const PortsCommand& command);
int run(const ExamplesCommand& command);

/// Reads the arguments and runs the command that they ask for.
int runCommandLine(int argc, char** argv);

} // namespace fermata::app
