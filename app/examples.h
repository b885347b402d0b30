#pragma once

#include <filesystem>

namespace fermata::app {

/// `given`, unless it is no file but the bare name of an example, such as `demo`, with that
/// extension.
std::filesystem::path fileOrExample(const std::filesystem::path& given, const char* extension);

} // namespace fermata::app
