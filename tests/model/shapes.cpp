#include "tests/model/shapes.h"

#include <algorithm>
#include <sstream>

namespace fermata::test {
namespace {

constexpr Millis boxLength{100};

class ShapeBuilder {
public:
    explicit ShapeBuilder(Page& page) : page_(page) {}

    void chain(int boxes, ObjectIndex parent = rootIndex) {
        for (int i = 0; i < boxes; ++i) {
            const ObjectIndex box = addBox(parent, i * boxLength, boxLength);
            if (i > 0)
                relate(box - 1, RelationType::Meets, box);
        }
    }

    void voices(int boxes) {
        constexpr int count = 8;
        const int each = boxes / count;
        for (int voice = 0; voice < count; ++voice)
            chain(each);
        const auto stride = static_cast<ObjectIndex>(each);
        for (ObjectIndex box = 1; box + stride + 2 < page_.objects.size(); box += 5)
            if (page_[box].end() <= page_[box + stride + 2].start)
                relate(box, RelationType::Before, box + stride + 2);
    }

    void nested(int boxes) {
        constexpr int depth = 50;
        constexpr Millis tower = 2 * depth * boxLength;
        for (int i = 0; i < boxes; ++i) {
            const int level = i % depth;
            const ObjectIndex box =
                addBox(level == 0 ? rootIndex : page_.objects.size() - 1,
                       i / depth * tower + level * boxLength, tower - 2 * level * boxLength);
            page_[box].range = Range{Millis{1}, {}};
            if (level == 0 && i > 0)
                relate(box - depth, RelationType::Meets, box);
        }
    }

    void framed(int boxes) {
        page_.objects.push_back({.id = "frame", .duration = (boxes + 10) * boxLength});
        chain(boxes, 1);
    }

    void cues(int boxes) {
        Content pedal;
        pedal.trigger = parseTrigger("/pedal").value();
        const Shared<Content> shared{pedal};
        for (int i = 0; i < boxes; ++i) {
            const ObjectIndex box = addBox(rootIndex, i * boxLength, boxLength);
            page_.objects.push_back({.id = "cue" + std::to_string(i),
                                     .kind = Kind::Event,
                                     .start = page_[box].end(),
                                     .content = shared});
            if (i > 0)
                relate(box - 1, RelationType::Meets, box);
            relate(box, RelationType::Meets, box + 1);
        }
    }

private:
    ObjectIndex addBox(ObjectIndex parent, Millis start, Millis duration) {
        Content content;
        content.onStart.push_back({.address = "/box", .arguments = {count_}});
        page_.objects.push_back({.id = "b" + std::to_string(count_++),
                                 .parent = parent,
                                 .start = start,
                                 .duration = duration,
                                 .range = Range{duration / 2, 2 * duration},
                                 .content = content});
        return page_.objects.size() - 1;
    }

    void relate(ObjectIndex a, RelationType type, ObjectIndex b) {
        page_.relations.push_back({a, type, b});
    }

    Page& page_;
    std::int32_t count_ = 0;
};

} // namespace

std::string_view shapeName(Shape shape) {
    constexpr std::array<std::string_view, 5> names{"chain", "voices", "nested", "framed", "cues"};
    return names.at(static_cast<std::size_t>(shape));
}

Score scoreOfShape(Shape shape, int boxes) {
    Score score;
    ShapeBuilder builder{score.page};
    switch (shape) {
    case Shape::Chain: builder.chain(boxes); break;
    case Shape::Voices: builder.voices(boxes); break;
    case Shape::Nested: builder.nested(boxes); break;
    case Shape::Framed: builder.framed(boxes); break;
    case Shape::Cues: builder.cues(boxes);
    }
    score.page[rootIndex].duration = std::ranges::max(score.page.objects, {}, &Object::end).end();
    return score;
}

std::string_view crowdName(Crowd crowd) {
    constexpr std::array names{"rules in force", "voices under pairs", "idle reactions",
                               "muted voices", "unused signals"};
    return names.at(static_cast<std::size_t>(crowd));
}

std::string fileOfCrowd(Crowd crowd, int count) {
    std::ostringstream objects;
    std::ostringstream reactions;
    std::ostringstream signals;
    const auto addRule = [&](int number, const char* rule, const std::string& over) {
        objects << ",{'id': 'c" << number
                << "', 'kind': 'constraint', 'start': 0, 'duration': " << 40 * count
                << ", 'rule': '" << rule << "', 'over': '" << over << "'}";
    };
    for (int number = 0; number < count; ++number) {
        const std::string tag = "g" + std::to_string(number);
        if (crowd == Crowd::UnusedSignals)
            signals << ", 's" << number << "': '/s" << number << "'";
        if (crowd != Crowd::UnusedSignals || number == 0)
            objects << ",{'id': 'b" << number << "', 'kind': 'texture', 'start': " << 10 * number
                    << ", 'duration': " << (crowd == Crowd::IdleReactions ? 10 : 20 * count)
                    << ", 'on_conflict': 'mute', 'tags': '" << tag
                    << "', 'params': {'pitch': " << number << "}}";
        if (crowd == Crowd::Rules)
            addRule(number, "sum(pitch) >= 0", tag);
        if (crowd == Crowd::IdleReactions)
            reactions << (number == 0 ? "" : ",") << "{'id': 'r" << number
                      << "', 'when': 'started(b" << number
                      << (number % 2 == 0 ? ") and heard(s)'" : ")', 'if': 'heard(s)'")
                      << ", 'do': ['resize b" << count - 1 << " 5']}";
    }
    if (crowd == Crowd::PairedVoices || crowd == Crowd::MutedVoices)
        addRule(0, crowd == Crowd::MutedVoices ? "count() <= 8" : "pairs(a.pitch != b.pitch)", "");
    std::string text = "{'fermata': 1, 'objects': [" + objects.str().substr(1) +
                       "], 'reactions': [" + reactions.str() + "], 'signals': {'s': '/s'" +
                       signals.str() + "}}";
    std::ranges::replace(text, '\'', '"');
    return text;
}

} // namespace fermata::test
