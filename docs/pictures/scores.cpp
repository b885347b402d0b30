#include "docs/pictures/pictures.h"
#include "model/file/score_file.h"
#include "ui/session/problems.h"
#include "ui/text.h"

#include <QApplication>

namespace fermata::ui {
namespace {

void open(Studio& studio, const QString& path) {
    auto loaded = loadScore(toPath(path));
    if (!loaded)
        throw std::runtime_error{loaded.error().message};
    studio.take(std::move(loaded->score));
}

void drawPage(const QString& score, const QString& picture) {
    Studio studio;
    open(studio, score);
    Timeline page{studio.session};
    page.setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const int height = static_cast<int>(page.shapes().layout.height());
    page.resize(900, height + 150);
    page.show();
    QApplication::processEvents();
    savePicture(page, picture, {0, 0, page.width(), page.viewport()->y() + height});
}

/// The whole window in mid-performance: a third of the way in, as a cue waits.
void drawWindow(const QString& score, const QDir& images) {
    Studio studio;
    studio.window.resize(1280, 800);
    open(studio, score);
    const Page& page = studio.score().page;
    const auto cue = std::ranges::find_if(page.objects, [&](const Object& object) {
        return object.isInteractive() && object.start >= page.root().duration / 3;
    });
    if (cue == page.objects.end())
        throw std::runtime_error{"the demo has no cue to show"};
    Transport& transport = studio.session.transport();
    studio.key(Qt::Key_6, Qt::ControlModifier);
    studio.session.play(std::max(cue->start - 1s, 0ms));
    await("the demo's cue", [&] { return transport.progress().ofObject(cue->id).lit; });
    for (const std::string& id : transport.progress().playing())
        if (studio.session.selection().isEmpty() && !studio.written(id).content->processes.empty())
            studio.session.selection().select({id});
    savePicture(studio.window, images.filePath("editor.png"));
    studio.key(Qt::Key_7, Qt::ControlModifier);
    savePicture(studio.find("Net"), images.filePath("net-panel.png"));
}

void drawProblems(const QDir& scores, const QDir& images) {
    Studio studio;
    studio.window.resize(1100, 560);
    open(studio, scores.filePath("../tests/engine/examples/freeze.fermata"));
    studio.window.showPanel("Problems");
    await("the check", [&] { return studio.session.problems().areCurrent(); });
    savePicture(studio.window, images.filePath("problems.png"));
}

} // namespace

void drawScores(const QDir& scores, const QDir& images) {
    for (const QFileInfo& score : scores.entryInfoList({"*.fermata"}))
        drawPage(score.filePath(), images.filePath(score.completeBaseName() + ".png"));
    drawWindow(scores.filePath("demo.fermata"), images);
    drawProblems(scores, images);
}

} // namespace fermata::ui
