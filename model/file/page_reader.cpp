#include "model/file/page_reader.h"

#include "model/text/names.h"
#include "model/validation/validate.h"

namespace fermata {

PageReader::PageReader(const Field& objects) {
    Reading& reading = objects.reading();
    const std::vector<Field> records = objects.items();
    if (records.size() > mostObjects) {
        objects.fail(tooManyObjects(records.size()));
        return;
    }
    page_.objects.reserve(records.size() + 1);
    indices_.reserve(records.size() + 1);

    std::vector<std::string> parents;
    for (std::size_t i = 0; i < records.size() && !reading.error(); ++i)
        add(records[i], parents);
    for (std::size_t i = 0; i < records.size() && !reading.error(); ++i) {
        Object& object = page_[i + 1];
        if (!has(parents[i]))
            reading.setSubject("object " + inQuotes(object.id));
        object.parent = find(parents[i], records[i], "in");
    }
    reading.setSubject({});
}

void PageReader::add(const Field& record, std::vector<std::string>& parents) {
    WrittenObject read = readObject(record);
    if (record.reading().error())
        return;
    if (!indices_.emplace(read.object.id, page_.objects.size()).second)
        record.fail(read.object.id == rootId ? "this id belongs to the outermost box"
                                             : "duplicate id: an earlier object has it too");
    record.reading().setSubject({});
    if (const auto valid = validateObject(read.object); !valid)
        record.fail(valid.error().message);

    page_.objects.push_back(std::move(read.object));
    written_.push_back(read.written);
    parents.push_back(std::move(read.parent));
}

void PageReader::readRoot(const Field& duration, const Field& range) {
    if (!duration && !range)
        return;
    Object& root = page_[rootIndex];
    root.range = readRange(range);
    root.duration = duration || !root.range ? duration.millis() : root.range->min;
    page_.hasWrittenEnd = written_[rootIndex].duration = bool{duration};
    if (const auto valid = validateObject(root); !valid)
        (range ? range : duration).fail(valid.error().message);
}

void PageReader::relate(const Field& a, RelationType type, const Field& b) {
    page_.relations.push_back({find(a.text(), a, a.key()), type, find(b.text(), b, b.key())});
}

ObjectIndex PageReader::find(const std::string& id, const Field& where,
                             std::string_view key) const {
    if (const auto found = indices_.find(id); found != indices_.end())
        return found->second;
    std::vector<std::string_view> ids;
    ids.reserve(page_.objects.size());
    for (const Object& object : page_.objects)
        ids.push_back(object.id);
    where.fail(inQuotes(key) + " names " + inQuotes(id) + ", but there is no such object" +
               suggestion(id, ids));
    return rootIndex;
}

tl::expected<Page, Refusal> PageReader::finish() && {
    return validateNesting(page_)
        .map_error(refusalOf)
        .and_then([this] { return completeDates(page_, written_); })
        .map([this] { return std::move(page_); });
}

std::string tooManyObjects(std::size_t count) {
    return std::to_string(count) + " objects are more than the limit of 200,000";
}

} // namespace fermata
