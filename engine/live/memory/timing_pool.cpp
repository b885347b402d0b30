#include "engine/live/memory/timing_pool.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <new>

// The pool is cut into pages as they are needed, and each page into blocks of one size, a power of
// two. Blocks are never joined again. Only the thread with the claim takes blocks, so the lists
// that other threads give them back on need no more than one atomic pointer each.

namespace fermata::timing_pool {
namespace {

constexpr std::size_t smallestBlock = 16;
constexpr std::size_t pageSize = largestBlock;
constexpr std::size_t sizeCount = std::bit_width(largestBlock / smallestBlock);
/// The system gives memory only to the pages that are touched.
constexpr std::size_t pageCount = 256;
constexpr std::size_t pagesTouchedAtOnce = 24;
constexpr std::size_t systemPageSize = 4096;

struct FreeBlock {
    FreeBlock* next;
};

/// Any thread may add to it, and any may take all of it.
class SharedList {
public:
    void add(void* block) {
        auto* first = new (block) FreeBlock{first_.load(std::memory_order_relaxed)};
        while (!first_.compare_exchange_weak(first->next, first, std::memory_order_release,
                                             std::memory_order_relaxed)) {
        }
    }
    FreeBlock* takeAll() { return first_.exchange(nullptr, std::memory_order_acquire); }

private:
    std::atomic<FreeBlock*> first_ = nullptr;
};

struct BlockSize {
    FreeBlock* free = nullptr;
    SharedList givenBack;
    /// What has never been used of its latest page.
    std::byte* unused = nullptr;
    std::size_t unusedBytes = 0;
};

// Blocks outlive the thread, and may be freed as the program exits. So none of this is destroyed.
alignas(systemPageSize) constinit std::array<std::byte, pageCount * pageSize> memory{};
constinit std::array<std::uint8_t, pageCount> sizeOfPage{};
constinit std::size_t pagesUsed = 0;
constinit std::array<BlockSize, sizeCount> sizes{};
constinit SharedList leftovers;
constinit std::atomic<bool> isClaimed = false;
constinit thread_local bool hasClaim = false;

void* cutBlock(std::size_t number) {
    BlockSize& size = sizes[number];
    if (size.unusedBytes == 0) {
        if (pagesUsed == pageCount)
            return nullptr;
        sizeOfPage[pagesUsed] = static_cast<std::uint8_t>(number);
        size.unused = memory.data() + pageSize * pagesUsed++;
        size.unusedBytes = pageSize;
    }
    size.unusedBytes -= smallestBlock << number;
    return size.unused + size.unusedBytes;
}

} // namespace

Claim::Claim() {
    hasClaim = !isClaimed.exchange(true);
    if (hasClaim)
        for (std::size_t at = pagesUsed * pageSize; at < pagesTouchedAtOnce * pageSize;
             at += systemPageSize)
            *static_cast<volatile std::byte*>(&memory[at]) = {};
}

Claim::~Claim() {
    if (!hasClaim)
        return;
    hasClaim = false;
    isClaimed = false;
    freeLeftovers();
}

void* allocate(std::size_t size) noexcept {
    if (!hasClaim || size > largestBlock)
        return nullptr;
    const auto number = static_cast<std::size_t>(
        std::bit_width((std::max<std::size_t>(size, 1) - 1) / smallestBlock));
    FreeBlock*& free = sizes[number].free;
    if (free == nullptr)
        free = sizes[number].givenBack.takeAll();
    if (free == nullptr)
        return cutBlock(number);
    FreeBlock* block = free;
    free = block->next;
    return block;
}

bool release(void* block) noexcept {
    const std::uintptr_t offset =
        reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(memory.data());
    if (offset >= memory.size()) {
        if (!hasClaim || block == nullptr)
            return false;
        leftovers.add(block);
        return true;
    }
    BlockSize& size = sizes[sizeOfPage[offset / pageSize]];
    if (hasClaim)
        size.free = new (block) FreeBlock{size.free};
    else
        size.givenBack.add(block);
    return true;
}

void freeLeftovers() noexcept {
    for (FreeBlock* block = leftovers.takeAll(); block != nullptr;) {
        FreeBlock* next = block->next;
        std::free(block);
        block = next;
    }
}

} // namespace fermata::timing_pool
