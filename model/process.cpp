#include "model/process.h"

namespace fermata {
namespace {

/// What `get` gives for the process, or an empty value if its type lacks the member that `get`
/// uses.
template <class Value, class Get>
Value optionalMember(const Process& process, const Get& get) {
    return std::visit(
        [&](const auto& typed) -> Value {
            if constexpr (requires { get(typed); })
                return get(typed);
            else
                return {};
        },
        process);
}

} // namespace

std::vector<Trigger> sourcesOf(const Process& process) {
    return optionalMember<std::vector<Trigger>>(
        process, [](const auto& typed) -> decltype(typed.sources()) { return typed.sources(); });
}

std::vector<Reference> referencesOf(const Process& process) {
    return optionalMember<std::vector<Reference>>(
        process,
        [](const auto& typed) -> decltype(typed.references()) { return typed.references(); });
}

std::optional<Process> withObjectRenamed(const Process& process, const std::string& id,
                                         const std::string& newId) {
    return std::visit(
        [&]<class Type>(const Type& typed) -> std::optional<Process> {
            if constexpr (requires { &Type::renameObject; }) {
                Type renamed = typed;
                renamed.renameObject(id, newId);
                if (renamed != typed)
                    return renamed;
            }
            return std::nullopt;
        },
        process);
}

bool changesScore(const Process& process) {
    return optionalMember<bool>(process, [](const auto& typed) -> decltype(typed.changesScore()) {
        return typed.changesScore();
    });
}

std::vector<MadeBox> boxesMadeBy(const Process& process) {
    return optionalMember<std::vector<MadeBox>>(
        process,
        [](const auto& typed) -> decltype(typed.boxesMade()) { return typed.boxesMade(); });
}

bool hasWrittenNotes(const Process& process) {
    return optionalMember<bool>(process, [](const auto& typed) -> decltype(typed.hasWrittenNotes) {
        return typed.hasWrittenNotes;
    });
}

} // namespace fermata
