#include "docs/pictures/pictures.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "ui/base/text.h"
#include "ui/session/problems.h"

#include <QApplication>
#include <QPlainTextEdit>

namespace fermata::ui {
namespace {

void open(EditorFixture& editor, const QString& path) {
    auto loaded = loadScore(toPath(path));
    if (!loaded)
        throw std::runtime_error{loaded.error().message};
    editor.take(std::move(loaded->score));
}

void drawPage(const QString& score, const QString& picture) {
    EditorFixture editor;
    open(editor, score);
    Timeline page{editor.session};
    page.setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const int height = static_cast<int>(page.shapes().layout.height());
    page.resize(900, height + 150);
    page.show();
    QApplication::processEvents();
    savePicture(page, picture, {0, 0, page.width(), page.viewport()->y() + height});
}

/// The whole window in mid-performance: a third of the way in, as a cue waits.
void drawWindow(const QString& score, const QDir& images) {
    EditorFixture editor;
    editor.window.resize(1280, 800);
    open(editor, score);
    const Page& page = editor.score().page;
    const auto cue = std::ranges::find_if(page.objects, [&](const Object& object) {
        return object.isInteractive() && object.start >= page.root().duration / 3;
    });
    if (cue == page.objects.end())
        throw std::runtime_error{"the demo has no cue to show"};
    Transport& transport = editor.session.transport();
    editor.key(Qt::Key_6, Qt::ControlModifier);
    editor.session.play(std::max(cue->start - 1s, 0ms));
    await("the demo's cue", [&] { return transport.progress().ofObject(cue->id).lit; });
    for (const std::string& id : transport.progress().playing())
        if (editor.session.selection().isEmpty() && !editor.written(id).content->processes.empty())
            editor.session.selection().select({id});
    savePicture(editor.window, images.filePath("editor.png"));
    editor.key(Qt::Key_7, Qt::ControlModifier);
    savePicture(editor.find("Net"), images.filePath("net-panel.png"));
}

void drawProblems(const QDir& scores, const QDir& images) {
    EditorFixture editor;
    editor.window.resize(1100, 560);
    open(editor, scores.filePath("../tests/engine/examples/freeze.fermata"));
    editor.window.showPanel("Problems");
    await("the check", [&] { return editor.session.problems().areCurrent(); });
    savePicture(editor.window, images.filePath("problems.png"));
}

/// The window while a piece that listens replays its take, `skipped` into it.
void drawListener(const QDir& scores, const QString& take, Time skipped, const QString& picture) {
    EditorFixture editor;
    editor.window.resize(1200, 860);
    open(editor, scores.filePath(take.section('.', 0, 0) + ".fermata"));
    editor.select(editor.score().page[1].id);
    editor.push("Edit");
    Transport& transport = editor.session.transport();
    const Take played = loadTake(toPath(scores.filePath("takes/" + take))).value();
    if (const auto begun = transport.replay(editor.score(), played, false, skipped); !begun)
        throw std::runtime_error{begun.error().message};
    await("the replay", [&] { return !transport.status().glimpses.empty(); });
    savePicture(editor.find("Process"), picture);
}

void drawAgents(const QDir& scores, const QString& picture) {
    EditorFixture editor{R"("objects": [{"id": "table", "kind": "texture", "duration": 9000}])"};
    editor.window.resize(1200, 860);
    editor.select("table");
    editor.push("Add agents");
    auto& program = editor.find<QPlainTextEdit>("Program");
    editor.focus(program);
    program.selectAll();
    program.insertPlainText(
        toQt(readFile(toPath(scores.filePath("agents/philosophers.agents"))).value()));
    editor.focus(editor.timeline);
    program.moveCursor(QTextCursor::Start);
    for (int unit = 0; unit < 6; ++unit)
        editor.push("Step");
    savePicture(editor.find("Process"), picture);
}

} // namespace

void drawScores(const QDir& scores, const QDir& images) {
    for (const QString name :
         {"demo", "listen-again", "moving-boxes", "one-at-a-time", "overlap", "two-roads", "vamp"})
        drawPage(scores.filePath(name + ".fermata"), images.filePath(name + ".png"));
    drawListener(scores, "improviser.tune.take", 7s, images.filePath("oracle.png"));
    drawListener(scores, "counterpoint.melody.take", 4s, images.filePath("solver.png"));
    drawAgents(scores, images.filePath("agents.png"));
    drawWindow(scores.filePath("demo.fermata"), images);
    drawProblems(scores, images);
}

} // namespace fermata::ui
