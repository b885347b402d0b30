#include "engine/core/changes/change_request.h"

#include "engine/core/inputs/control.h"
#include "model/text/names.h"

namespace fermata {

const std::string& idOf(const ChangeRequest& request, const Score& score) {
    if (const auto* reaction = std::get_if<ReactionAt>(&request))
        return (*score.reactions)[reaction->position].id;
    const auto* process = std::get_if<ProcessRequest>(&request);
    return process != nullptr ? process->id : noObject;
}

Result<std::vector<Edit>> editsOf(const ChangeRequest& request, const Score& score) {
    if (const auto* reaction = std::get_if<ReactionAt>(&request))
        return (*score.reactions)[reaction->position].edits;
    if (const auto* outside = std::get_if<OutsideEdit>(&request))
        return control::editsIn(outside->message);

    const auto& process = std::get<ProcessRequest>(request);
    const Page& page = score.page;
    for (const auto& [id, parent] : process.parents)
        if (const auto box = page.find(id); box && page[page[*box].parent].id != parent)
            return failure(inQuotes(id) + " is not in " + inQuotes(parent));
    return process.edits;
}

std::string describeEdits(std::span<const Edit> edits) {
    return joined(edits, formatEdit, "; ");
}

} // namespace fermata
