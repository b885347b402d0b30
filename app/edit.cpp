#include "app/loading.h"
#include "model/edits/apply.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "model/text/names.h"

namespace fermata::app {

int run(const EditCommand& command) {
    const auto score = openScore(command.score);
    if (!score)
        return refuse(score.error());

    std::vector<Edit> edits;
    for (const std::string& text : command.edits) {
        auto edit = parseEdit(text);
        if (!edit)
            return refuse(
                {inFile(command.score, "edit " + inQuotes(text) + ": " + edit.error().message)});
        edits.push_back(std::move(*edit));
    }

    const auto edited = applyEdits(*score, edits);
    if (!edited)
        return refuse({inFile(command.score, edited.error().message)});
    const auto saved = saveScore(*edited, command.output);
    return saved ? success : refuse(saved.error());
}

} // namespace fermata::app
