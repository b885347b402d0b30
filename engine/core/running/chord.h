#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace fermata {

/// The keys that are struck together: one letter of an oracle's alphabet.
class Chord {
public:
    Chord() = default;
    explicit Chord(int key) { add(key); }

    /// `key` is from 0 to 127.
    void add(int key) { keys_.at(wordOf(key)) |= bitOf(key); }
    bool has(int key) const { return (keys_.at(wordOf(key)) & bitOf(key)) != 0; }
    auto operator<=>(const Chord&) const = default;

private:
    static std::size_t wordOf(int key) { return static_cast<std::size_t>(key / 64); }
    static std::uint64_t bitOf(int key) { return std::uint64_t{1} << (key % 64); }

    std::array<std::uint64_t, 2> keys_{};
};

/// A list of chords that only grows. A copy is cheap, and another thread may read it while the
/// original grows, since they share only what is never written again.
class ChordLog {
public:
    std::size_t size() const { return size_; }
    const Chord& operator[](std::size_t index) const {
        return pages_[index / pageSize]->at(index % pageSize);
    }
    /// Whether it is a copy of `other`, or of what `other` was or has become.
    bool isKinTo(const ChordLog& other) const {
        return size_ > 0 && other.size_ > 0 && pages_.front() == other.pages_.front();
    }

    /// Only for the original.
    void append(const Chord& chord) {
        if (size_ % pageSize == 0)
            pages_.push_back(std::make_shared<std::array<Chord, pageSize>>());
        pages_.back()->at(size_++ % pageSize) = chord;
    }

private:
    static constexpr std::size_t pageSize = 1024;

    std::vector<std::shared_ptr<std::array<Chord, pageSize>>> pages_;
    std::size_t size_ = 0;
};

} // namespace fermata
