#pragma once

#include "engine/take.h"

/// The text of a take, for the code that records one or goes on from one.
namespace fermata {

/// Starts the comment of a recorded take that tells how far its performance has got.
inline constexpr std::string_view reachedLead = "# reached: ";

struct TakeWithText {
    Take take;
    /// What `take` was read from: UTF-8, without a last line that was cut short.
    std::string text;
};

/// `readTake`, with the text.
Result<TakeWithText> readTakeWithText(std::string_view bytes);

/// The whole file of a take.
std::string formatTake(const Take& take);

} // namespace fermata
