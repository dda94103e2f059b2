"""The referee of a student's dual pivots."""

from lpviz.engines.duality import advice
from lpviz.engines.referees.pivots import FollowedPivots, PivotReferee
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.model.numbers import brief, joined


class DualPivotReferee(PivotReferee):
    """Until a dictionary is dual feasible any pivot will do."""

    def standing(self) -> str:
        return advice.standing(self.now)

    def fault(self, entering: str, leaving: str, after: Dictionary) -> str:
        now = self.now
        if now.gains():
            return ""
        if not now.broken():
            return f"Your code pivots on {entering}, but it should have stopped. {self.standing()}"
        ratios = dual_ratios(now, leaving) if leaving in now.broken() else {}
        if entering not in ratios:
            return advice.judge(now, entering, leaving)
        if after.gains():
            spoilt = f"Now {joined(after.candidates(), 'or')} would improve {now.goal_name}."
            return f"{advice.judge(now, entering, leaving)} {spoilt}"
        return ""

    def meant(self, entering: str, leaving: str) -> tuple[str, str] | None:
        ratios = dual_ratios(self.now, leaving) if leaving in self.now.broken() else {}
        return (min(ratios, key=ratios.__getitem__), leaving) if ratios else None

    def explain(self, entering: str, leaving: str) -> str:
        after = self.now.pivot(entering, leaving)
        if self.now.gains():
            return f"{entering} enters and {leaving} leaves, in search of a dual feasible basis."
        reached = f"Now {after.goal_name} = {brief(after.objective)}."
        return f"{advice.judge(self.now, entering, leaving)} {reached}"


class FollowedDualPivots(FollowedPivots):
    referee = DualPivotReferee
