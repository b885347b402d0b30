#include "app/loading.h"

#include "engine/option_text.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"

namespace fermata::app {

PerformanceOptions GivenOptions::over(PerformanceOptions defaults) const {
    defaults.automatic = defaults.automatic || automatic;
    for (const auto& [name, value] : values)
        setOption(defaults, name, value);
    return defaults;
}

Result<Score> openScore(const std::filesystem::path& path) {
    return loadScore(path).map([](LoadedScore loaded) {
        for (const std::string& warning : loaded.warnings)
            warn(warning);
        return std::move(loaded.score);
    });
}

Result<Take> openTake(const std::optional<std::filesystem::path>& path) {
    auto take = path ? loadTake(*path) : Take{};
    if (take && take->warning)
        warn(inFile(*path, *take->warning));
    return take;
}

Result<void> requireDistinct(const std::filesystem::path& input,
                             const std::filesystem::path& output) {
    if (std::error_code unknown; std::filesystem::equivalent(input, output, unknown))
        return failure(inFile(output, "this would overwrite the file that is being read"));
    return {};
}

Result<Performance> prepare(Score score, const std::filesystem::path& path,
                            const PerformanceOptions& options) {
    return fromFile(path, Performance::prepare(std::move(score), options));
}

} // namespace fermata::app
