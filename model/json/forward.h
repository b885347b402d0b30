#pragma once

namespace fermata {

/// For headers that only declare how something is read and written.
class Fields;
class RecordText;

} // namespace fermata
