#pragma once

#include "ui/forms/access.h"
#include "ui/processes/common/process_selection.h"

namespace fermata::ui {

/// Reads, checks and writes the code of the open process. `label` names the undo step.
template <class Type, class Code>
Access<std::string> codeIn(ProcessSelection& selection, Code Type::* code,
                           Result<Code> (*parse)(std::string_view), const QString& label) {
    return {[&selection, code] {
                const auto* process = selection.as<Type>();
                return process ? (process->*code).text : "";
            },
            [parse](const std::string& text) { return parse(text).map([](const Code&) {}); },
            [&selection, code, parse, label](const std::string& text) -> Result<void> {
                if (!selection.as<Type>())
                    return failure("It is no longer there.");
                Type process = *selection.as<Type>();
                return assign(process.*code, parse(text)).and_then([&] {
                    return selection.write(label, std::move(process));
                });
            }};
}

} // namespace fermata::ui
