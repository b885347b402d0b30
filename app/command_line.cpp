#include "app/commands.h"
#include "app/examples.h"
#include "app/help.h"
#include "app/run_program.h"
#include "engine/io/midi/preview.h"
#include "engine/io/osc/host_port.h"
#include "engine/option_text.h"
#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/time_text.h"

#include <CLI/CLI.hpp>

namespace fermata::app {
namespace {

/// Adds an option whose text goes to `take`. An error from that is wrong usage.
CLI::Option* addOption(CLI::App& app, const std::string& name, const std::string& placeholder,
                       const std::string& help,
                       std::function<Result<void>(const std::string&)> take) {
    const auto callback = [name, take = std::move(take)](const std::string& text) {
        if (const auto taken = take(text); !taken)
            throw CLI::ValidationError{name, taken.error().message};
    };
    return app.add_option_function<std::string>(name, callback, help)->type_name(placeholder);
}

template <class Path>
CLI::Option* addFile(CLI::App& app, const std::string& name, const std::string& help, Path& path,
                     const char* exampleExtension = nullptr) {
    return addOption(app, name, "FILE", help, [=, &path](const std::string& text) -> Result<void> {
        if (text.empty())
            return failure("the file's name is empty");
        path =
            exampleExtension ? fileOrExample(text, exampleExtension) : std::filesystem::path{text};
        return {};
    });
}

void addScore(CLI::App& app, const std::string& help, std::filesystem::path& path) {
    addFile(app, "score", help, path, ".fermata")->required();
}

void addPerformanceOptions(CLI::App& app, GivenOptions& given) {
    const auto add = [&](const std::string& name, const char* placeholder, const char* help) {
        addOption(app, name, placeholder, help, [&given, name](const std::string& text) {
            given.values.emplace_back(name, text);
            PerformanceOptions trial;
            return setOption(trial, name, text);
        });
    };
    app.add_flag("--auto", given.automatic, "Make every event automatic");
    add("--as", "VERSION", "Play one of the score's versions");
    add("--from", "MS", "Start from this written date");
    add("--speed", "X", "Play at this speed, from 0.1 to 10");
    add("--seed", "N", "Seed the random choices");
}

void addUntil(CLI::App& app, std::optional<Time>& until) {
    addOption(app, "--until", "MS", "Stop at this time", [&until](const std::string& text) {
        return parseMilliseconds(text).map([&](Time time) { until = time; });
    });
}

void addSoundFont(CLI::App& app) {
    addOption(app, "--soundfont", "FILE", "The instruments of the preview synthesizer",
              [](const std::string& text) {
                  PreviewChoice{.soundFont = text}.makeCurrent();
                  return Result<void>{};
              });
}

Result<void> readSplit(const std::string& text, Split& split) {
    constexpr std::int64_t mostBars = 1000;
    const std::int64_t bars = text == "bars" ? 1 : parseWhole(text).value_or(0);
    if (text != "markers" && (bars < 1 || bars > mostBars))
        return failure(inQuotes(text) + " is not markers, bars, or a number of bars up to 1000");
    split.at = text == "markers" ? Split::At::Markers : Split::At::Bars;
    split.bars = static_cast<int>(bars);
    return {};
}

/// Adds `--osc-in` and the like.
void addPortOption(CLI::App& app, const ProtocolInfo& info, Direction direction,
                   std::vector<Port>& ports) {
    const bool isInput = direction == Direction::In;
    const bool isDevice = info.addressForm == AddressForm::DeviceName;
    const std::string label{info.label};
    const std::string help =
        isDevice ? (isInput ? "Listen to this " + label + " device"
                            : "Send " + label + " to this device")
                 : (isInput ? "Listen for " + label + " here" : "Send " + label + " there");
    addOption(app, "--" + std::string{info.key} + (isInput ? "-in" : "-out"),
              isDevice ? "NAME" : "[HOST:]PORT", help,
              [&ports, &info, isDevice](const std::string& text) {
                  ports.push_back({.protocol = info.protocol, .address = text});
                  return isDevice ? Result<void>{}
                                  : parseHostPort(text).map([](const HostPort&) {});
              });
}

CLI::App& declare(CLI::App& parent, PlayCommand& command) {
    CLI::App& app = *parent.add_subcommand("play", "Perform a score live, and print its trace");
    addScore(app, "The score to perform", command.score);
    for (const ProtocolInfo& info : protocols()) {
        addPortOption(app, info, Direction::In, command.inputs);
        addPortOption(app, info, Direction::Out, command.outputs);
    }
    CLI::Option* record =
        addFile(app, "--record", "Write what the performer does to this take", command.record);
    CLI::Option* resume = addFile(
        app, "--resume", "Go on with the performance that this take records", command.resume);
    app.add_flag("--standby", command.standsBy, "Wait for /fermata/play, and stay after the end")
        ->excludes(record, resume);
    addPerformanceOptions(app, command.options);
    addSoundFont(app);
    return *app.footer(help::play);
}

CLI::App& declare(CLI::App& parent, SimulateCommand& command) {
    CLI::App& app = *parent.add_subcommand("simulate", "Print a trace at once, with no ports");
    addScore(app, "The score to simulate", command.score);
    addFile(app, "--take", "What the performer does: lines of TIME MESSAGE", command.take);
    addUntil(app, command.until);
    addPerformanceOptions(app, command.options);
    return *app.footer(help::simulate);
}

CLI::App& declare(CLI::App& parent, EditCommand& command) {
    CLI::App& app = *parent.add_subcommand("edit", "Apply edits to a score, and save the result");
    addScore(app, "The score to read", command.score);
    app.add_option("edits", command.edits, "Such as \"place bell 5000\"")->type_name("EDIT");
    addFile(app, "-o,--output", "Where to save; it may be the score itself", command.output)
        ->required();
    return *app.footer(help::edit);
}

CLI::App& declare(CLI::App& parent, CheckCommand& command) {
    CLI::App& app =
        *parent.add_subcommand("check", "Prove that a score survives every performance");
    addScore(app, "The score to check", command.score);
    app.add_flag("--json", command.printsJson, "Print the findings as JSON, each with its take");
    addOption(app, "--limit", "SECONDS", "Leave what is open after this long unknown (default 10)",
              [&command](const std::string& text) -> Result<void> {
                  command.limit = parseClock(text).value_or(Millis{0});
                  if (command.limit == Millis{0})
                      return failure(inQuotes(text) + " is not a number of seconds above 0");
                  return {};
              });
    return *app.footer(help::check);
}

CLI::App& declare(CLI::App& parent, ImportCommand& command) {
    CLI::App& app = *parent.add_subcommand("import", "Make a score of a MIDI or ossia file");
    addFile(app, "file", "The file to read", command.file)->required();
    addFile(app, "-o,--output", "The score to write", command.output)->required();
    Split& split = command.split;
    CLI::Option* splitting =
        addOption(app, "--split", "markers|bars|N", "Wait for a cue at each marker, bar or N bars",
                  [&split](const std::string& text) { return readSplit(text, split); });
    addOption(app, "--trigger", "TRIGGER", "What those cues listen for (default \"cc * 64\")",
              [&split](const std::string& text) {
                  return parseTrigger(text).map(
                      [&](Trigger read) { split.trigger = std::move(read); });
              })
        ->needs(splitting);
    return *app.footer(help::importing);
}

CLI::App& declare(CLI::App& parent, ExportCommand& command) {
    CLI::App& app =
        *parent.add_subcommand("export", "Write a score as MIDI, sound, pages or a net");
    addScore(app, "The score to export", command.score);
    addFile(app, "-o,--output", "The file to write", command.output)->required();
    addFile(app, "--take", "Export this performance of it", command.take);
    addUntil(app, command.until);
    addPerformanceOptions(app, command.options);
    addSoundFont(app);
    return *app.footer(help::exporting);
}

CLI::App& declare(CLI::App& parent, RunCommand& command) {
    CLI::App& app = *parent.add_subcommand("run", "Run an agent program on its own");
    addFile(app, "program", "The program to run", command.program, ".agents")->required();
    addOption(app, "--units", "N", "Run this many time units",
              [&command](const std::string& text) -> Result<void> {
                  command.units = parseWhole(text).value_or(0);
                  if (command.units < 1)
                      return failure(inQuotes(text) + " is not a whole number above 0");
                  return {};
              });
    addOption(app, "--seed", "N", "Seed the random choices", [&command](const std::string& text) {
        PerformanceOptions options;
        return setOption(options, "--seed", text).map([&] { command.seed = options.seed; });
    });
    const auto addPlace = [&](const char* name, const char* help, std::optional<HostPort>& place) {
        return addOption(app, name, "[HOST:]PORT", help, [&place](const std::string& text) {
            return parseHostPort(text).map([&](HostPort read) { place = std::move(read); });
        });
    };
    CLI::Option* take = addFile(app, "--take", "The inputs: lines of TIME MESSAGE", command.take);
    addPlace("--osc-in", "Take the clock and the inputs from here", command.oscIn)->excludes(take);
    addPlace("--osc-out", "Send each unit's messages there", command.oscOut);
    return *app.footer(help::run);
}

CLI::App& declare(CLI::App& parent, PortsCommand& /*command*/) {
    return *parent.add_subcommand("ports", "List the MIDI ports")->footer(help::ports);
}

CLI::App& declare(CLI::App& parent, ExamplesCommand& /*command*/) {
    return *parent.add_subcommand("examples", "List the example files")->footer(help::examples);
}

/// Declares each command. Parsing sets `chosen` to run the one that is asked for.
template <class... Commands>
void offer(CLI::App& parent, std::function<int()>& chosen) {
    const auto offerOne = [&](const auto& command) {
        declare(parent, *command).callback([&chosen, command] {
            chosen = [command] { return run(*command); };
        });
    };
    (offerOne(std::make_shared<Commands>()), ...);
}

/// Throws if the first argument is a bare word that is neither a command nor a file.
void checkFirstWord(CLI::App& app, const std::string& word) {
    std::vector<std::string_view> names;
    for (const CLI::App* command : app.get_subcommands({}))
        names.push_back(command->get_name());
    std::error_code unknown;
    if (isIdentifier(word) && std::ranges::count(names, word) == 0 &&
        !std::filesystem::exists(fileOrExample(word, ".fermata"), unknown))
        throw CLI::ValidationError{inQuotes(word) + " is neither a command nor a file" +
                                   suggestion(word, names)};
}

std::string describeWrongUsage(const CLI::App* app, const CLI::Error& error) {
    const auto commands = app->get_subcommands();
    const std::string name =
        commands.empty() ? "fermata" : "fermata " + commands.front()->get_name();
    return name + ": " + error.what() + "\nTry \"" + name + " --help\".\n";
}

} // namespace

int runCommandLine(int argc, char** argv) {
    CLI::App app{"Fermata writes and performs interactive scores.", "fermata"};
    app.set_version_flag("--version", "fermata " FERMATA_VERSION);
    app.failure_message(describeWrongUsage);
    app.require_subcommand(0, 1);

    EditorCommand editor{.programName = argv[0]};
    addFile(app, "score", "A score to open in the editor", editor.score, ".fermata");
    std::function<int()> chosen = [&editor] { return run(editor); };
    offer<PlayCommand, SimulateCommand, EditCommand, CheckCommand, ImportCommand, ExportCommand,
          RunCommand, PortsCommand, ExamplesCommand>(app, chosen);
    app.footer(help::overview);

    try {
        checkFirstWord(app, argc > 1 ? argv[1] : "");
        app.parse(argc, argv);
        if (editor.score && !app.get_subcommands().empty())
            throw CLI::ValidationError{"the command comes first, then the score"};
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? success : wrongUsage;
    }
    return chosen();
}

} // namespace fermata::app
