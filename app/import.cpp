#include "app/loading.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"

namespace fermata::app {

int run(const ImportCommand& command) {
    if (foreignFormatOf(command.output))
        return refuse({inFile(command.output, "the output is a score, such as piece.fermata")});
    const auto imported = requireDistinct(command.file, command.output).and_then([&] {
        return importFile(command.file, command.split);
    });
    if (!imported)
        return refuse(imported.error());
    for (const std::string& loss : imported->losses)
        warn(inFile(command.file, loss));
    const auto saved = saveScore(imported->score, command.output);
    return saved ? success : refuse(saved.error());
}

} // namespace fermata::app
