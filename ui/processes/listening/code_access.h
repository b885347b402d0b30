#pragma once

#include "ui/forms/access.h"
#include "ui/processes/process_slot.h"

namespace fermata::ui {

/// Reads, checks and writes the code of the open process. `label` names the undo step.
template <class Type, class Code>
Access<std::string> codeIn(ProcessSlot& slot, Code Type::* code,
                           Result<Code> (*parse)(std::string_view), const QString& label) {
    return {[&slot, code] {
                const auto* process = slot.as<Type>();
                return process ? (process->*code).text : "";
            },
            [parse](const std::string& text) { return parse(text).map([](const Code&) {}); },
            [&slot, code, parse, label](const std::string& text) -> Result<void> {
                if (!slot.as<Type>())
                    return failure("It is no longer there.");
                Type process = *slot.as<Type>();
                return assign(process.*code, parse(text)).and_then([&] {
                    return slot.write(label, std::move(process));
                });
            }};
}

} // namespace fermata::ui
