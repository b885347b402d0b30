#include "model/processes/common/shared_keys.h"

#include "model/processes/common/note_ports.h"

namespace fermata {

void readNotePorts(Fields& fields, std::vector<Trigger>& listen, Message& to) {
    if (const Field sources = fields["listen"]) {
        listen.clear();
        for (const Field& item : sources.oneOrMore())
            if (auto source = item.parsed(parseNoteSource))
                listen.push_back(std::move(*source));
    }
    if (auto target = fields["to"].parsed(parseNoteTarget))
        to = std::move(*target);
}

void writeNotePorts(RecordText& record, const std::vector<Trigger>& listen, const Message& to) {
    const auto write = [](const Trigger& source) { return jsonString(formatTrigger(source)); };
    record.add("listen", listen.size() == 1 ? write(listen.front()) : jsonList(listen, write));
    record.addText("to", formatMessage(to));
}

std::string codeIn(const Field& field) {
    std::string text;
    for (const Field& line : field.oneOrMore())
        text.append(line.text()).push_back('\n');
    if (!text.empty())
        text.pop_back();
    return text;
}

std::string jsonCode(std::string_view text) {
    std::vector<std::string_view> lines;
    for (std::size_t start = 0; start <= text.size(); start += lines.back().size() + 1)
        lines.push_back(text.substr(start, text.find('\n', start) - start));
    return jsonList(lines, jsonString);
}

} // namespace fermata
