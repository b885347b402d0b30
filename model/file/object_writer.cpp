#include "model/file/keywords.h"
#include "model/file/object_json.h"
#include "model/file/process_json.h"
#include "model/json/json_text.h"

namespace fermata {
namespace {

std::string writeMillis(Millis time) {
    return std::to_string(time.count());
}

std::string writeMessage(const Message& message) {
    return jsonString(formatMessage(message));
}

std::string writeParameters(const Parameters& parameters) {
    RecordText record;
    for (const auto& [name, value] : parameters) {
        const auto* text = std::get_if<std::string>(&value);
        record.add(name, text ? jsonString(*text) : formatArgument(value));
    }
    return record.text();
}

void addListening(RecordText& record, const Content& content) {
    if (content.trigger)
        record.addText("trigger", formatTrigger(*content.trigger));
    if (content.holdsEarly)
        record.addText("early", keywords::early.back());
    if (content.skipsLate)
        record.addText("late", keywords::late.back());
}

void addSending(RecordText& record, const Content& content) {
    if (!content.parameters.empty())
        record.add("params", writeParameters(content.parameters));
    if (!content.onStart.empty())
        record.add("on_start", jsonList(content.onStart, writeMessage));
    if (!content.onEnd.empty())
        record.add("on_end", jsonList(content.onEnd, writeMessage));
    if (content.recall)
        record.add("recall", *content.recall ? "true" : "false");
    if (content.processes.size() == 1)
        record.add("process", writeProcess(content.processes.front()));
    else if (!content.processes.empty())
        record.add("process", jsonList(content.processes, writeProcess));
}

void addRules(RecordText& record, const Content& content) {
    if (content.rule)
        record.addText("rule", content.rule->text());
    record.addText("over", content.over);
    if (!content.tags.empty())
        record.add("tags", jsonList(content.tags, jsonString));
    if (content.onConflict != OnConflict::Wait)
        record.addText("on_conflict",
                       keywords::onConflict.at(static_cast<std::size_t>(content.onConflict)));
    RecordText choices;
    for (const auto& [name, choice] : content.choices)
        choices.add(name, jsonWholes({choice.min, choice.max}));
    if (!content.choices.empty())
        record.add("choices", choices.text());
}

void addDates(RecordText& record, const Object& object) {
    record.add("start", writeMillis(object.start));
    if (!isInstant(object.kind))
        record.add("duration", writeMillis(object.duration));
    if (object.range)
        record.add("range", writeRange(*object.range));
    if (object.loop)
        record.add("loop", writeMillis(*object.loop));
    if (object.content->finishPass)
        record.add("finish_pass", "true");
}

void addLayout(RecordText& record, const Layout& layout) {
    if (layout.lane)
        record.add("lane", std::to_string(*layout.lane));
    record.addText("colour", layout.colour);
    if (layout.folded)
        record.add("folded", "true");
}

} // namespace

std::string writeRange(const Range& range) {
    return "[" + writeMillis(range.min) + ", " + (range.max ? writeMillis(*range.max) : "null") +
           "]";
}

std::string writeObject(const Object& object, std::string_view parent) {
    RecordText record;
    record.add("id", jsonString(object.id)).addText("kind", kindName(object.kind));
    record.addText("name", object.content->name);
    if (parent != rootId)
        record.addText("in", parent);
    addDates(record, object);
    addLayout(record, object.layout);
    addListening(record, *object.content);
    record.addText("cue_notes", object.content->cueNotes);
    addSending(record, *object.content);
    addRules(record, *object.content);
    return record.add(object.content->extras).text();
}

} // namespace fermata
