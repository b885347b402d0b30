#pragma once

#include "model/json/fields.h"
#include "model/json/json_text.h"
#include "model/messages/trigger.h"

/// Keys that several types of process have.
namespace fermata {

/// `listen` and `to`, which keep their values if they are absent.
void readNotePorts(Fields& fields, std::vector<Trigger>& listen, Message& to);
void writeNotePorts(RecordText& record, const std::vector<Trigger>& listen, const Message& to);

/// Code is a list of its lines, or one text.
std::string codeIn(const Field& field);
std::string jsonCode(std::string_view text);

template <class Code>
void readCode(const Field& field, Result<Code> (*parse)(std::string_view), Code& code) {
    if (auto parsed = parse(codeIn(field)))
        code = std::move(*parsed);
    else
        field.fail("\"" + std::string{field.key()} + "\": " + parsed.error().message);
}

} // namespace fermata
