// How long a concert-sized piece takes to check.

#include "engine/check/check.h"

#include "model/file/score_file.h"
#include "tests/bench/bench.h"

#include <sys/resource.h>

#include <algorithm>
#include <cstdio>
#include <sstream>

namespace fermata::bench {
namespace {

constexpr int sections = 60;
constexpr int sectionLength = 8000;

/// One section: a drone and two voices inside it, and the pedal cue that ends it. The cue strikes a
/// bell, which rings on into the next section. Every third section has a tenth box.
void writeSection(int n, std::ostream& objects, std::ostream& relations) {
    const std::string s = std::to_string(n);
    const int start = n * sectionLength;
    const auto box = [&](const char* name, int offset, int duration, const char* more) {
        objects << R"({"id": ")" << name << s << R"(", "kind": "texture", "start": )"
                << start + offset << R"(, "duration": )" << duration << more << "},";
    };
    const std::string inner = R"(, "range": [1, null], "in": "section)" + s + '"';
    const auto relate = [&](const std::string& a, const char* type, const std::string& b) {
        relations << R"(, [")" << a << R"(", ")" << type << R"(", ")" << b << R"("])";
    };

    box("section", 0, sectionLength, R"(, "range": [7700, 16000])");
    box("drone", 0, sectionLength, inner.c_str());
    box("call", 500, 2000, inner.c_str());
    box("answer", 2500, 2500, inner.c_str());
    box("close", 5500, 2000, inner.c_str());
    box("under", 2000, 2000, inner.c_str());
    box("over", 4500, 3000, inner.c_str());
    if (n % 3 == 0)
        box("spark", 7600, 300, inner.c_str());
    box("bell", sectionLength, 1800, "");
    objects << R"({"id": "cue)" << s << R"(", "kind": "event", "trigger": "cc * 64", "start": )"
            << start + sectionLength << "},";

    relate("drone" + s, "equals", "section" + s);
    relate("call" + s, "meets", "answer" + s);
    relate("answer" + s, "before", "close" + s);
    relate("under" + s, "before", "over" + s);
    relate("section" + s, "meets", "cue" + s);
    relate("cue" + s, "meets", "bell" + s);
    if (n > 0)
        relate("cue" + std::to_string(n - 1), "meets", "section" + s);
}

Score concertPiece() {
    std::ostringstream objects;
    std::ostringstream relations;
    for (int n = 0; n < sections; ++n)
        writeSection(n, objects, relations);
    return readScore(R"({"fermata": 1, "objects": [)" + objects.str() + R"x(
        {"id": "voices", "kind": "constraint", "range": [1, null], "rule": "count() <= 3"}],
        "relations": [["voices", "equals", "score"])x" +
                     relations.str() + R"x(],
        "signals": {"skip": "/skip", "more": "/more"},
        "reactions": [
          {"id": "cut", "when": "started(section10)", "if": "heard(skip)", "do": ["remove over11"]},
          {"id": "echo", "when": "missed(cue20)", "do": ["mkbox echo 700", "bell21 meets echo"]},
          {"id": "dwell", "when": "ended(section30)", "if": "heard(more)", "do": ["resize bell32 2500"]},
          {"id": "hurry", "when": "triggered(cue40)", "do": ["remove under42", "resize call42 1000"]},
          {"id": "thin", "when": "started(section50)", "if": "not heard(more)", "do": ["remove drone52"]}],
        "properties": ["always playing(bell58) implies ended(section58)", "eventually playing(drone52) or not heard(more) and ended(cue52)"]})x")
        .value()
        .score;
}

} // namespace

void checkConcert() {
    const Score score = concertPiece();
    std::vector<Finding> findings;
    report("Check of a concert piece",
           {millisecondsFor([&] { findings = check(score, limitedTo(usualCheckLimit)); })}, "ms");
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    report("Peak memory of the whole run so far", {static_cast<double>(usage.ru_maxrss) / 1024},
           "MB");

    std::map<Finding::Code, int> counts{{Finding::Code::Unknown, 0}};
    for (const Finding& finding : findings)
        ++counts[finding.code];
    std::printf("  %td textures;",
                std::ranges::count(score.page.objects, Kind::Texture, &Object::kind));
    for (const auto& [code, count] : counts)
        std::printf(" %s: %d", std::string{codeName(code)}.c_str(), count);
    std::puts("");
}

} // namespace fermata::bench
