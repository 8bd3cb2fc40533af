"""The whole answer to a duty: ranked products, open questions, or what is in the way."""

from dataclasses import dataclass

from app.engine.language.messages import Message
from app.engine.sizing import ranking
from app.engine.sizing.checks.torque import OVERSIZED
from app.engine.sizing.duty import Duty
from app.engine.sizing.obstacles import Obstacle, obstacles
from app.engine.sizing.questions import questions
from app.engine.sizing.selection import Candidate, Rejection
from app.engine.snapshot.catalogue import Catalogue


@dataclass(frozen=True, slots=True)
class Sizing:
    duty: Duty
    candidates: list[Candidate]
    rejected: list[Rejection]
    obstacles: list[Obstacle]
    questions: dict[str, Message]

    def why(self, candidate: Candidate) -> Message:
        return ranking.why(candidate, self.candidates)

    @property
    def best_of_each_kind(self) -> list[Candidate]:
        """For each arrangement its best limiter and its best plain coupling, in their order."""
        best: dict[tuple[str, bool], Candidate] = {}
        for candidate in self.candidates:
            if not (best and candidate.assessment.named(OVERSIZED)):
                best.setdefault((candidate.arrangement, candidate.is_limiter), candidate)
        return list(best.values())


def size(catalogue: Catalogue, duty: Duty) -> Sizing:
    candidates, rejected = ranking.rank(catalogue, duty)
    in_the_way = [] if candidates else obstacles(catalogue, duty)
    return Sizing(duty, candidates, rejected, in_the_way, questions(duty, candidates))
