#pragma once

#include <cstddef>

/// Memory for the timing thread, reserved beforehand. The system's allocator takes locks that other
/// threads hold, and may call the kernel; this does neither. A program has `new` and `delete` use
/// it by including pooled_new.h. A program that does not is none the worse for the rest.
namespace fermata::timing_pool {

/// While it lasts, the thread that made it allocates from the pool, unless another already does.
class Claim {
public:
    Claim();
    ~Claim();
    Claim(const Claim&) = delete;
    Claim& operator=(const Claim&) = delete;
};

/// Null unless the calling thread has the claim, `size` is at most `largestBlock` and there is
/// room.
void* allocate(std::size_t size) noexcept;

/// Takes back a block of the pool, on any thread. On the thread with the claim it also takes a
/// block of `std::malloc`, for `freeLeftovers`. Tells whether it has taken the block.
bool release(void* block) noexcept;

/// Frees those blocks of `std::malloc`. For any thread but the one with the claim.
void freeLeftovers() noexcept;

inline constexpr std::size_t largestBlock = std::size_t{64} * 1024;

} // namespace fermata::timing_pool
