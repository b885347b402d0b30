#include "engine/check/check.h"

#include "engine/check/finding_writer.h"
#include "engine/check/plans.h"
#include "engine/check/search/explorer.h"
#include "engine/check/search_problem.h"
#include "engine/check/written_findings.h"
#include "model/validation/possible_processes.h"

#include <algorithm>
#include <list>

namespace fermata {
namespace {

/// The searches take turns of this many instants, with a few random performances after each round.
constexpr int instantsPerTurn = 1000;
constexpr unsigned randomPlansPerRound = 2;
/// In a larger score, only errors and warnings are worth the replays that minimise a witness.
constexpr std::size_t mostObjectsMinimised = 100;

/// What a performance has shown is worth telling even so, but each finding takes a while to word.
constexpr int mostFindingsPastTheLimit = 20;

constexpr std::size_t workBetweenAsking = 4096;

constexpr const char* outOfTime = "The search reached its limit";
constexpr const char* outOfMemory = "The search reached its limit of memory";

class Checker {
public:
    Checker(const Score& score, const CheckOptions& options)
        : score_(silenced(score)), options_(options) {
        for (const auto& [id, process] : possibleProcesses(score))
            if (changesScore(process) && std::ranges::count(changingTextures_, id) == 0)
                changingTextures_.push_back(id);
    }

    std::vector<Finding> run() && {
        findings_ = writtenFindings(score_.page, [this] { return mustStopWithinAStep(); });
        if (prepareSearches())
            searchInTurns();
        std::ranges::stable_sort(findings_, {}, [](const Finding& finding) {
            return std::pair{finding.code, finding.witness ? finding.witness->time : Time{}};
        });
        return std::move(findings_);
    }

private:
    struct Search {
        explicit Search(SearchProblem asked) : problem(std::move(asked)) {}

        SearchProblem problem;
        std::optional<Explorer> explorer;
        /// Why the search proves nothing, even if it ends.
        std::string doubt;
    };

    /// False if even that reaches the limit.
    bool prepareSearches() {
        try {
            alphabet_ = alphabetOf(score_, /*withGo=*/false, checkpoint_);
            for (SearchProblem& problem : searchProblemsOf(score_, alphabet_, checkpoint_))
                searches_.emplace_back(std::move(problem));
        } catch (const LimitReached&) {
            for (const std::set<Fault>& open : allQuestionsOf(score_))
                findings_.push_back(writer_.describeUnknown(open, outOfTime));
            return false;
        }
        total_ = searches_.size();
        return true;
    }

    void searchInTurns() {
        if (!changingTextures_.empty())
            leaveAllToAgents();
        if (options_.samples && !searches_.empty())
            trySimplePlans();
        for (unsigned seed = 0; !searches_.empty() && !mustStop();) {
            searches_.remove_if([this](Search& search) { return takeTurn(search); });
            noteProgress();
            for (unsigned i = 0;
                 i < randomPlansPerRound && options_.samples && !searches_.empty() && !mustStop();
                 ++i)
                tryPlan(randomPlan(score_, alphabet_, seed++));
        }
        for (const Search& search : searches_)
            conclude(search, outOfTime);
    }

    void noteProgress() {
        auto left = static_cast<double>(searches_.size());
        for (const Search& search : searches_)
            left -= search.explorer ? search.explorer->progress() : 0;
        progress_ = 1 - left / static_cast<double>(total_);
    }

    bool mustStop() {
        isStopped_ = isStopped_ || !options_.goesOn(progress_);
        return isStopped_;
    }

    /// The same for the many checkpoints within a step. The work between two of them grows with the
    /// score, so in a small one most need not ask.
    bool mustStopWithinAStep() {
        work_ += score_.page.objects.size() + score_.signals.size() + score_.reactions->size();
        if (work_ < workBetweenAsking)
            return isStopped_;
        work_ = 0;
        return mustStop();
    }

    bool isTooLarge(const Search& search) const {
        return search.explorer && search.explorer->bytes() > options_.mostBytes / searches_.size();
    }

    std::set<Fault> openIn(const Search& search) const {
        std::set<Fault> open;
        std::ranges::set_difference(search.problem.questions, found_,
                                    std::inserter(open, open.end()));
        return open;
    }

    /// No search follows what agents do, so none could prove or show anything of such a score.
    void leaveAllToAgents() {
        findings_.push_back(writer_.describeAgents(changingTextures_));
        for (const Search& search : std::exchange(searches_, {}))
            conclude(search, "Agents may change the piece");
    }

    void trySimplePlans() {
        for (const Plan& plan : simplePlans(score_, alphabet_)) {
            if (mustStop())
                return;
            // If no input makes any difference, there is only this one performance.
            if (tryPlan(plan) && alphabet_.letters.empty()) {
                for (const Search& search : std::exchange(searches_, {}))
                    conclude(search, {});
            }
        }
    }

    /// Reports every new fault that a plan leads to, and tells whether it was played out.
    bool tryPlan(const Plan& plan, const std::optional<Fault>& sought = {}) {
        const Replay replay = performer_.play(plan, sought);
        int pastTheLimit = 0;
        for (const auto& [fault, line] : replay.faults) {
            if (found_.contains(fault))
                continue;
            if (mustStop() && ++pastTheLimit > mostFindingsPastTheLimit)
                return false;
            found_.insert(fault);
            const std::optional<Replay> smallest = minimised(plan, fault);
            findings_.push_back(writer_.describe(fault, smallest ? *smallest : replay));
        }
        return replay.isWhole;
    }

    /// If a plan moves just one cue, the replay with the smallest offset that still leads to the
    /// fault.
    std::optional<Replay> minimised(const Plan& found, const Fault& fault) {
        if (found.offsets.size() != 1 || (fault.type == Fault::Type::Conflict &&
                                          score_.page.objects.size() > mostObjectsMinimised))
            return std::nullopt;
        Plan plan = found;
        std::optional<Replay> smallest;
        Millis& offset = plan.offsets.begin()->second;
        for (Millis harmless{0}, harmful = offset;
             std::chrono::abs(harmful - harmless) > Millis{1} && !mustStop();) {
            offset = (harmless + harmful) / 2;
            Replay replay = performer_.play(plan, fault);
            const bool isHarmful = replay.faults.contains(fault);
            (isHarmful ? harmful : harmless) = offset;
            if (isHarmful)
                smallest = std::move(replay);
        }
        return smallest;
    }

    /// Tells whether the search is over.
    bool takeTurn(Search& search) {
        if (openIn(search).empty() && !search.problem.isOpenEnded)
            return true;
        if (mustStop())
            return false;
        try {
            return explore(search);
        } catch (const LimitReached&) {
            conclude(search, isStopped_ ? outOfTime : outOfMemory);
            return true;
        }
    }

    void startExploring(Search& search, bool withGo) {
        search.explorer.emplace(search.problem.score, withGo, [this, &search] {
            if (mustStopWithinAStep() || isTooLarge(search))
                throw LimitReached{};
        });
    }

    bool explore(Search& search) {
        if (!search.explorer)
            startExploring(search, false);
        Explorer& explorer = *search.explorer;
        for (int instant = 0;
             instant < instantsPerTurn && !explorer.isDone() && !mustStop() && !isTooLarge(search);
             ++instant)
            for (const Fault& fault : explorer.step())
                if (isNewFault(search, fault))
                    confirm(search, fault);

        if (explorer.lacksGo()) {
            startExploring(search, true);
            return false;
        }
        if (explorer.isDone())
            conclude(search, search.doubt.empty() ? explorer.doubt() : search.doubt);
        else if (isTooLarge(search))
            conclude(search, outOfMemory);
        else
            return false;
        return true;
    }

    bool isNewFault(const Search& search, const Fault& fault) const {
        return !found_.contains(fault) &&
               (search.problem.isOpenEnded || search.problem.questions.contains(fault));
    }

    void confirm(Search& search, const Fault& fault) {
        if (!mustStop()) {
            auto [inputs, time] = search.explorer->witness();
            tryPlan({std::move(inputs), time + Millis{1}}, fault);
        }
        if (!found_.contains(fault))
            search.doubt = isStopped_ ? outOfTime
                                      : "The search met a fault that no take could be made to show";
    }

    /// With no `doubt`, what has not been found is impossible.
    void conclude(const Search& search, const std::string& doubt) {
        const std::set<Fault> open = openIn(search);
        if (open.empty() && !search.problem.isOpenEnded)
            return;
        if (!doubt.empty())
            findings_.push_back(writer_.describeUnknown(open, doubt));
        else if (!search.problem.score.properties.empty())
            findings_.push_back(writer_.describeProved(search.problem.score.properties.front()));
    }

    const Score score_;
    const CheckOptions& options_;
    const Checkpoint checkpoint_ = [this] {
        if (mustStopWithinAStep())
            throw LimitReached{};
    };
    Alphabet alphabet_;
    const FindingWriter writer_{score_, alphabet_};
    const SimulatedPerformer performer_{score_, alphabet_, checkpoint_};

    /// The textures whose agents may edit the score or fire its events.
    std::vector<std::string> changingTextures_;
    std::list<Search> searches_;
    std::size_t total_ = 0;
    double progress_ = 0;
    std::size_t work_ = 0;
    std::set<Fault> found_;
    std::vector<Finding> findings_;
    bool isStopped_ = false;
};

} // namespace

CheckOptions limitedTo(std::chrono::duration<double> limit, std::function<bool(double)> goesOn) {
    return {[limit, goesOn = std::move(goesOn),
             start = std::chrono::steady_clock::now()](double progress) {
        return std::chrono::steady_clock::now() - start < limit && goesOn(progress);
    }};
}

std::vector<Finding> check(const Score& score, const CheckOptions& options) {
    return Checker{score, options}.run();
}

} // namespace fermata
