// Redraws the manual's pictures with the editor itself: draw_pictures SCORES_FOLDER IMAGES_FOLDER

#include "model/file/score_file.h"
#include "tests/ui/studio.h"
#include "ui/text.h"

#include <QApplication>
#include <QDir>

#include <iostream>

using namespace fermata;
using namespace fermata::ui;

namespace {

void open(Studio& studio, const QString& path) {
    auto loaded = loadScore(toPath(path));
    if (!loaded)
        throw std::runtime_error{loaded.error().message};
    studio.take(std::move(loaded->score));
}

void save(QWidget& widget, const QRect& part, const QString& path) {
    if (!widget.grab(part).save(path))
        throw std::runtime_error{"cannot write " + path.toStdString()};
}

void drawPage(const QString& score, const QString& picture) {
    Studio studio;
    open(studio, score);
    Timeline page{studio.session};
    page.setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const int height = static_cast<int>(page.shapes().layout.height());
    page.resize(900, height + 100);
    page.show();
    QApplication::processEvents();
    save(page, {0, 0, page.width(), page.viewport()->y() + height}, picture);
}

/// The whole window in mid-performance: a third of the way in, as a cue waits.
void drawWindow(const QString& score, const QString& picture) {
    Studio studio;
    studio.window.resize(1280, 760);
    open(studio, score);
    const Page& page = studio.score().page;
    const auto cue = std::ranges::find_if(page.objects, [&](const Object& object) {
        return object.isInteractive() && object.start >= page.root().duration / 3;
    });
    if (cue != page.objects.end()) {
        const Transport& transport = studio.session.transport();
        studio.session.play(std::max(cue->start - 1s, 0ms));
        if (!QTest::qWaitFor([&] {
                return transport.progress().ofObject(cue->id).lit &&
                       transport.playhead() > cue->start - 500ms;
            }))
            throw std::runtime_error{cue->id + " was never armed"};
        for (const Object& object : page.objects)
            if (transport.progress().ofObject(object.id).stage == Past::Stage::Started &&
                !object.content->processes.empty())
                studio.session.selection().select({object.id});
    }
    QTest::qWait(100);
    save(studio.window, studio.window.rect(), picture);
}

} // namespace

int main(int count, char** arguments) try {
    const QApplication application{count, arguments};
    if (count != 3) {
        std::cerr << "usage: draw_pictures SCORES_FOLDER IMAGES_FOLDER\n";
        return 2;
    }
    const QDir scores{QApplication::arguments().at(1)};
    const QDir images{QApplication::arguments().at(2)};
    images.mkpath(".");
    for (const QFileInfo& score : scores.entryInfoList({"*.fermata"}))
        drawPage(score.filePath(), images.filePath(score.completeBaseName() + ".png"));
    drawWindow(scores.filePath("demo.fermata"), images.filePath("editor.png"));
    return 0;
} catch (const std::exception& error) {
    std::cerr << "draw_pictures: " << error.what() << '\n';
    return 1;
}
