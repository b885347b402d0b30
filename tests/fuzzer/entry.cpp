// Joins the target that FERMATA_FUZZ names to libFuzzer, whose last argument is the corpus.

#include "model/file/text_file.h"
#include "tests/fuzz/targets.h"

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace {

const fermata::test::FuzzTarget& chosenTarget() {
    using namespace fermata::test;
    const char* name = std::getenv("FERMATA_FUZZ");
    const auto found = std::ranges::find(fuzzTargets(), name ? name : "", &FuzzTarget::name);
    if (found != fuzzTargets().end())
        return *found;
    for (const FuzzTarget& target : fuzzTargets())
        std::cout << target.name << '\n';
    std::exit(name ? 2 : 0);
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
    const fermata::test::FuzzTarget& target = chosenTarget();
    if (const std::filesystem::path corpus = (*words)[*count - 1]; is_directory(corpus))
        for (int number = 0; const std::string& seed : seedsFor(target))
            fermata::replaceFile(corpus / ("seed" + std::to_string(number++)), seed);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    static const fermata::test::FuzzTarget& target = chosenTarget();
    target.run({bytes, size});
    return 0;
}
// NOLINTEND(readability-identifier-naming)
