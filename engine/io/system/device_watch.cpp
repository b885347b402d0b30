#include "engine/io/system/device_watch.h"

#include <mutex>
#include <vector>

namespace fermata {
namespace {

struct LivingWatches {
    std::mutex mutex;
    std::vector<const DeviceWatch*> all;
};

LivingWatches& livingWatches() {
    static LivingWatches watches;
    return watches;
}

} // namespace

DeviceWatch::DeviceWatch(std::function<void()> onChange) : onChange_(std::move(onChange)) {
    const std::scoped_lock lock{livingWatches().mutex};
    livingWatches().all.push_back(this);
}

DeviceWatch::~DeviceWatch() {
    const std::scoped_lock lock{livingWatches().mutex};
    std::erase(livingWatches().all, this);
}

void DeviceWatch::announceChange() {
    const std::scoped_lock lock{livingWatches().mutex};
    for (const DeviceWatch* watch : livingWatches().all)
        watch->onChange_();
}

} // namespace fermata
