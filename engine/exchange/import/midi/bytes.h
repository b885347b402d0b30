#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fermata::smf {

/// Takes numbers off a stretch of a file. After the first fault it has only zeros to give.
class Bytes {
public:
    /// `offset` is where `bytes` lie in the file.
    Bytes(std::string_view bytes, std::size_t offset) : rest_(bytes), offset_(offset) {}

    std::size_t left() const { return rest_.size(); }
    std::size_t offset() const { return offset_; }
    const std::optional<std::string>& fault() const { return fault_; }

    void fail(const std::string& cause) {
        if (!fault_)
            fault_ = "byte " + std::to_string(offset_) + ": " + cause;
        rest_ = {};
    }

    std::string_view take(std::size_t count) {
        if (count > rest_.size())
            fail("an event is cut short by the end of its track");
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        offset_ += taken.size();
        return taken;
    }

    unsigned char peek() const { return rest_.empty() ? 0 : static_cast<unsigned char>(rest_[0]); }
    unsigned char byte() { return static_cast<unsigned char>(number(1)); }

    std::uint32_t number(std::size_t size) {
        std::uint32_t value = 0;
        for (const char part : take(size))
            value = value << 8U | static_cast<unsigned char>(part);
        return value;
    }

    /// A number of one to four bytes, seven bits in each.
    std::uint32_t quantity() {
        std::uint32_t value = 0;
        for (int count = 0; count < 4; ++count) {
            const unsigned char part = byte();
            value = value << 7U | (part & 0x7FU);
            if (part < 0x80)
                return value;
        }
        fail("a length or a delay runs on for more than four bytes");
        return 0;
    }

private:
    std::string_view rest_;
    std::size_t offset_;
    std::optional<std::string> fault_;
};

} // namespace fermata::smf
