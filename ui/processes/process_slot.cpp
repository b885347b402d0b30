#include "ui/processes/process_slot.h"

#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/text.h"

namespace fermata::ui {

ProcessSlot::ProcessSlot(Session& session) : session_(session) {
    connect(&session.selection(), &Selection::changed, this, [this] {
        position_ = 0;
        Q_EMIT switched();
    });
    connect(&session, &Session::shownChanged, this, [this] {
        if (texture() && !process() && position_ > 0) {
            position_ = 0;
            Q_EMIT switched();
        }
        Q_EMIT edited();
    });
}

const Object* ProcessSlot::texture() const {
    const Object* object = session_.selectedObject();
    return object && object->kind == Kind::Texture ? object : nullptr;
}

const Process* ProcessSlot::process() const {
    const Object* box = texture();
    return box && position_ < box->content->processes.size() ? &box->content->processes[position_]
                                                             : nullptr;
}

const ProcessStatus* ProcessSlot::glimpse() const {
    if (const Object* box = texture(); box && session_.transport().isPlaying())
        for (const ProcessStatus& glimpse : session_.transport().status().glimpses)
            if (glimpse.id == box->id && glimpse.position == position_)
                return &glimpse;
    return nullptr;
}

void ProcessSlot::open(std::size_t position) {
    if (std::exchange(position_, position) != position)
        Q_EMIT switched();
    Q_EMIT opened();
}

Result<void> ProcessSlot::write(const QString& label, Process process) {
    if (!this->process())
        return failure("It is no longer there.");
    Object box = *texture();
    box.content.edit().processes[position_] = std::move(process);
    return session_.apply(label + " in " + toQt(box.id), {edit::Set{box}});
}

Result<void> ProcessSlot::add(Process process) {
    Object box = *texture();
    const std::size_t position = box.content->processes.size();
    box.content.edit().processes.push_back(std::move(process));
    return session_.apply("Add to " + toQt(box.id), {edit::Set{box}}).map([&] { open(position); });
}

Result<void> ProcessSlot::remove(std::size_t position) {
    Object box = *texture();
    std::vector<Process>& processes = box.content.edit().processes;
    processes.erase(processes.begin() + static_cast<std::ptrdiff_t>(position));
    return session_.apply("Remove from " + toQt(box.id), {edit::Set{box}}).map([this] {
        Q_EMIT switched();
    });
}

} // namespace fermata::ui
