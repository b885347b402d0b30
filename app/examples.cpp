#include "app/examples.h"

#include "app/loading.h"
#include "app/terminal/printer.h"
#include "app/terminal/process.h"
#include "model/file/text_file.h"

#include <algorithm>

namespace fermata::app {
namespace {

namespace fs = std::filesystem;

/// It is found from the program, so that an installation can be moved as a whole.
fs::path dataFolder() {
    return (programPath().parent_path() / FERMATA_DATA_FROM_PROGRAM).lexically_normal();
}

std::vector<fs::path> filesIn(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code unknown;
    for (const fs::directory_entry& entry : fs::directory_iterator{folder, unknown})
        if (entry.is_regular_file(unknown))
            files.push_back(entry.path());
    std::ranges::sort(files);
    return files;
}

} // namespace

fs::path fileOrExample(const fs::path& given, const char* extension) {
    std::error_code unknown;
    if (given.has_parent_path() || given.has_extension() || fs::exists(given, unknown))
        return given;
    for (const char* folder : {"scores", "scores/agents"})
        if (fs::path example = (dataFolder() / folder / given).concat(extension);
            fs::exists(example, unknown))
            return example;
    return given;
}

int run(const ExamplesCommand& /*command*/) {
    if (filesIn(dataFolder() / "scores").empty())
        return refuse({inFile(dataFolder(), "the examples are not installed here")});
    return whilePrinting([] {
        for (const char* folder : {"scores", "scores/takes", "scores/agents", "patches"})
            for (const fs::path& file : filesIn(dataFolder() / folder))
                printText(file.string() + '\n');
        return success;
    });
}

} // namespace fermata::app
