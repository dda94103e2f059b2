"""An algorithm as a list of string-rewriting rules (a Markov algorithm)."""

import re
from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from lpviz.engines.networks.naming import Records, records
from lpviz.engines.results import require
from lpviz.engines.trace import Step, Trace
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import Count, count, quoted
from lpviz.model.options import whole_number

MAX_STEPS = 100_000
MAX_LETTERS = 1000

_RULE = re.compile(r"(\S*?)\s*(?:->|→)(\.?)\s*(\S*)")


class Rule(NamedTuple):
    old: str
    new: str
    stops: bool = False


@dataclass(frozen=True)
class System:
    rules: tuple[Rule, ...]
    word: str
    max_steps: int


@dataclass(frozen=True, repr=False)
class RewriteStep(Step):
    """`word` is what the step leaves; `rule` (counted from 0) was applied at `position`."""

    system: System
    word: str
    rule: int | None = None
    position: int = 0


@dataclass(frozen=True, repr=False)
class RewriteResult:
    """`status` is "halted", "cycle" (a word came back, so it never halts) or "limit"."""

    system: System
    status: str
    word: str
    steps: int

    def verify(self) -> bool:
        """Replay the run."""
        word, earlier, has_stopped = self.system.word, set(), False
        for _ in range(self.steps):
            fitting = [rule for rule in self.system.rules if rule.old in word]
            require(fitting and not has_stopped, "the run halts in fewer steps")
            earlier.add(word)
            old, new, has_stopped = fitting[0]
            word = word.replace(old, new, 1)
        require(word == self.word, f"the run gives {quoted(word)}, not {quoted(self.word)}")
        has_halted = has_stopped or not any(rule.old in word for rule in self.system.rules)
        require(has_halted == (self.status == "halted"), f"the status is not {self.status!r}")
        require(self.status != "cycle" or word in earlier, "no word came back")
        return True

    def __repr__(self) -> str:
        verdict = {"halted": "halted", "cycle": "in a cycle", "limit": "limit reached"}[self.status]
        return f"{verdict} after {count(self.steps, 'step')}, at {quoted(self.word)}"


class RewriteTrace(Trace[RewriteStep, RewriteResult]):
    """A run of rewriting rules on one word."""


def rewrite(
    rules: str | Mapping[str, str] | Records, word: str, *, max_steps: Count = 1000
) -> RewriteTrace:
    """Apply the first rule that fits, at its leftmost place, until none fits.

    `rules` is text with a rule "old -> new" on each line, or a list of (old, new) pairs. A rule
    written with "->." ends the run.

    >>> rewrite("ba -> ab", "baba").result
    halted after 3 steps, at 'aabb'
    """
    if not isinstance(word, str) or not word.isprintable():
        raise LpvizError(f"word is {quoted(word)}; write one line of text in quotes")
    if (max_steps := whole_number(max_steps, "max_steps")) > MAX_STEPS:
        raise LimitError(f"max_steps is {max_steps:,}; the limit is {MAX_STEPS:,}")
    if len(word) > MAX_LETTERS:
        raise LimitError(f"word has {len(word):,} letters; the limit is {MAX_LETTERS:,}")
    return rewriting_run(System(read_rules(rules), word, max_steps))


def read_rules(rules: Any) -> tuple[Rule, ...]:
    if isinstance(rules, str):
        rules = [line for line in re.split(r"[\n;]", rules) if line.strip()]
    elif isinstance(rules, Mapping):
        rules = list(rules.items())
    if isinstance(rules, list | tuple) and all(isinstance(rule, str) for rule in rules):
        return tuple(_read_rule(k, line.strip()) for k, line in enumerate(rules))
    found = []
    for place, pair in records(rules, "rules", ("old", "new")):
        if not all(isinstance(side, str) and side.isprintable() for side in pair):
            raise LpvizError(f"{place} is {quoted(tuple(pair))}; each side must be a line of text")
        found.append(Rule(*pair))
    return tuple(found)


def _read_rule(k: int, line: str) -> Rule:
    if not (match := _RULE.fullmatch(line)) or len(re.findall("->|→", line)) > 1:
        raise LpvizError(
            f"rule {k + 1} is {quoted(line)}; write old -> new, with no space inside either side"
        )
    return Rule(match[1], match[3], bool(match[2]))


def rewriting_run(system: System) -> RewriteTrace:
    stopped = partial(_stopped, system)
    return RewriteTrace(system, _run(system), again=rewriting_run, stopped=stopped)


def _stopped(system: System, steps: Sequence[RewriteStep]) -> RewriteResult:
    done = sum(step.kind == "rewrite" for step in steps)
    return RewriteResult(system, "limit", steps[-1].word if steps else system.word, done)


def _run(system: System) -> Generator[RewriteStep, None, RewriteResult]:
    word, seen = system.word, dict[str, int]()
    yield RewriteStep("start", f"The input is {quoted(word)}.", system, word)
    while True:
        k = next((k for k, rule in enumerate(system.rules) if rule.old in word), None)
        if k is None:
            done = count(len(seen), "step")
            status, text = "halted", f"After {done} no rule fits, so the output is {quoted(word)}."
            break
        if word in seen:
            status, text = "cycle", f"This is the word of step {seen[word]}, so it never halts."
            break
        if len(seen) == system.max_steps or len(word) > MAX_LETTERS:
            is_long, status = len(word) > MAX_LETTERS, "limit"
            limit = f"{MAX_LETTERS:,} letters" if is_long else count(len(seen), "step")
            text = f"The limit of {limit} is reached; it may or may not halt later."
            break
        seen[word] = len(seen)
        old, new, stops = system.rules[k]
        at = word.index(old)
        word = word[:at] + new + word[at + len(old) :]
        text = f"Rule {k + 1} is the first that fits: {quoted(old)} becomes {quoted(new)}, giving"
        yield RewriteStep("rewrite", f"{text} {quoted(word)}.", system, word, k, at)
        if stops:
            status, text = "halted", f"Rule {k + 1} ends the run, so the output is {quoted(word)}."
            break
    yield RewriteStep(status, text, system, word)
    return RewriteResult(system, status, word, len(seen))
