#pragma once

#include "model/score.h"

/// A score's net for other programs. Each adds a marked place before the first transition, a place
/// after the last, and one in which each loop waits for its next pass.
namespace fermata {

/// For Graphviz.
std::string writeDot(const Score& score);

/// A place/transition net of ISO/IEC 15909-2, with the times in `toolspecific` elements.
std::string writePnml(const Score& score);

/// `text` with a space for each character that XML has no way to hold.
std::string withoutControls(std::string text);

} // namespace fermata
