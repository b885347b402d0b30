#pragma once

// Include this in just one source of a program, to have its timing thread allocate from
// `timing_pool`. It replaces the global `new` and `delete`, which is for a program to decide and
// not for a library. All other threads use `std::malloc`, as they would anyway.

#include "engine/live/memory/timing_pool.h"

#include <algorithm>
#include <cstdlib>
#include <new>

// A sanitizer must see every block, and Windows gives each DLL a `delete` of its own.
#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define FERMATA_SANITIZED
#endif
#endif
#if defined(FERMATA_SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || \
    defined(_WIN32)

#define FERMATA_NEW_IS_POOLED 0

#else

#define FERMATA_NEW_IS_POOLED 1

// The forms for arrays, and those that do not throw, call these.

[[gnu::noinline]] void* operator new(std::size_t size) {
    if (void* block = fermata::timing_pool::allocate(size))
        return block;
    // With room for the pointer that `release` keeps in it.
    if (void* block = std::malloc(std::max(size, sizeof(void*))))
        return block;
    throw std::bad_alloc{};
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
    if (!fermata::timing_pool::release(block))
        std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
    operator delete(block);
}

#endif
