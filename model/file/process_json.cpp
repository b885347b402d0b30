#include "model/file/process_json.h"

#include <array>

namespace fermata {
namespace {

template <class... Types>
Process blankProcess(const Field& type, std::type_identity<std::variant<Types...>> /*process*/) {
    return std::array{Process{Types{}}...}.at(type.oneOf(std::array{Types::type...}));
}

} // namespace

Process readProcess(const Field& record) {
    Fields fields{record};
    Process process = blankProcess(fields.required("type"), std::type_identity<Process>{});
    std::visit(
        [&](auto& typed) {
            readKeys(fields, typed);
            typed.extras = fields.extras();
        },
        process);
    return process;
}

std::string writeProcess(const Process& process) {
    RecordText record;
    std::visit(
        [&](const auto& typed) {
            writeKeys(record.addText("type", typed.type), typed);
            record.add(typed.extras);
        },
        process);
    return record.text();
}

} // namespace fermata
