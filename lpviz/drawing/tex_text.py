"""The plain text of tables and captions as LaTeX that pdflatex accepts. Nothing in it runs."""

import re
import unicodedata

_COMMANDS = r"""
α=\alpha β=\beta γ=\gamma δ=\delta ε=\varepsilon ϵ=\epsilon ζ=\zeta η=\eta θ=\theta ι=\iota
κ=\kappa λ=\lambda μ=\mu ν=\nu ξ=\xi π=\pi ρ=\rho σ=\sigma τ=\tau υ=\upsilon φ=\varphi ϕ=\phi
χ=\chi ψ=\psi ω=\omega Γ=\Gamma Δ=\Delta Θ=\Theta Λ=\Lambda Ξ=\Xi Π=\Pi Σ=\Sigma Φ=\Phi Ψ=\Psi
Ω=\Omega ≤=\le ≥=\ge ≠=\ne ≈=\approx ≡=\equiv −=- ±=\pm ×=\times ·=\cdot ⋅=\cdot ÷=\div ∞=\infty
→=\to ←=\leftarrow ↔=\leftrightarrow ↑=\uparrow ↓=\downarrow ⇒=\Rightarrow ↦=\mapsto
⇔=\Leftrightarrow ⇄=\rightleftarrows ↗=\nearrow ↘=\searrow ∈=\in ∉=\notin ⊂=\subset ⊆=\subseteq
⊇=\supseteq ∩=\cap ∪=\cup ∅=\emptyset ∀=\forall ∃=\exists ∂=\partial ∇=\nabla ∑=\sum √=\surd
‖=\| ⌊=\lfloor ⌋=\rfloor ⌈=\lceil ⌉=\rceil ⟨=\langle ⟩=\rangle ⊥=\perp ∧=\wedge ∨=\vee ¬=\neg
′={}' ″={}'' °={}^\circ ∘=\circ ⋯=\cdots ⋮=\vdots ✓=\checkmark ✗=\times ★=\bigstar •=\bullet
●=\bullet ○=\circ ■=\blacksquare □=\square ◆=\blacklozenge ▲=\blacktriangle ▼=\blacktriangledown
▶=\blacktriangleright ◀=\blacktriangleleft ▸=\blacktriangleright ℝ=\mathbb{R} ℤ=\mathbb{Z}
ℕ=\mathbb{N} ℓ=\ell ½=\tfrac12
"""
_SYMBOLS = {pair[0]: pair[2:] for pair in _COMMANDS.split()}
_TEXT = {
    **{character: "\\" + character for character in "#$%&_"},
    **{character: rf"\ensuremath{{\{character}}}" for character in "{}"},
    **{character: rf"\ensuremath{{{character}}}" for character in "<>|"},
    **{character: "{" + character + "}" for character in "[]*-`"},
    **{"\\": r"\ensuremath{\backslash}", "^": r"\^{}", "~": r"\~{}", '"': r"\texttt{\char34}"},
    **{"‘": "`", "’": "'", "“": "``", "”": "''", "–": "--", "—": "---", "…": r"\ldots{}"},
    **{"ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "Æ": r"\AE{}", "ł": r"\l{}"},
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0307\u0308\u030a\u030c\u0327", "`'^~=.\"rvc", strict=True)
)
_MATH_ACCENTS = {"\u0302": r"\hat", "\u0303": r"\tilde", "\u0304": r"\bar", "\u0305": r"\bar"}
_SCRIPTS = {"<sub>": "_", "<super>": "^"}
_PIECE = re.compile(
    r"(?P<top>[0-9]+)/(?P<bottom>[0-9]+)(?![0-9]*[./][0-9])"
    r"|(?P<size>[0-9]+(?:\.[0-9]+)?)e(?P<power>-[0-9]+|[0-9]{2,})(?!\w)"
    r"|(?P<letter>[^\W\d_])(?P<accent>[\u0302-\u0305])?(?P<index>[0-9]*)|."
)
_ENGLISH = re.compile(r"[A-Za-z]{2}|[A-Za-z]-[A-Za-z]{2}|[0-9]-[A-Z]|[A-Za-z]\.[A-Za-z]|<\S+>")


def _script(character: str) -> str:
    """'_{1}' for ₁, '^{+}' for ⁺, and empty for a character on the line."""
    if mark := _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0]):
        plain = unicodedata.normalize("NFKC", character)
        if plain in _SYMBOLS or plain.isascii():
            return f"{mark}{{{_SYMBOLS.get(plain, plain)}}}"
    return ""


def _symbol(character: str) -> str:
    """A character in mathematics; empty if it has no place there."""
    if character in _SYMBOLS:
        return _SYMBOLS[character] + " " * _SYMBOLS[character][-1].isalpha()
    if script := _script(character):
        return "{}" + script
    if character in "{}":
        return "\\" + character
    is_plain = character.isascii() and (character.isalnum() or character in "+-=<>()[]|/.,*")
    return character if is_plain else ""


def _mathematics(word: str) -> str:
    """Empty unless the word is made of numbers, signs and single letters."""
    if _ENGLISH.search(word):
        return ""
    pieces = []
    for match in _PIECE.finditer(word):
        if match["top"]:
            pieces.append(rf"\tfrac{{{match['top']}}}{{{match['bottom']}}}")
        elif match["size"]:
            pieces.append(rf"{match['size']}\cdot 10^{{{match['power']}}}")
        elif not (piece := _symbol(match["letter"] or match[0])):
            return ""
        else:
            if match["accent"]:
                piece = f"{_MATH_ACCENTS[match['accent']]}{{{piece}}}"
            pieces.append(f"{piece}_{{{match['index']}}}" if match["index"] else piece)
    return re.sub(r"(?<=[0-9]),(?=[0-9]{3})", "{,}", "".join(pieces))


def _character(character: str) -> str:
    if character in _TEXT:
        return _TEXT[character]
    if " " <= character <= "~":
        return character
    if symbol := _symbol(character):
        return rf"\ensuremath{{{symbol}}}"
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"  # pdflatex has no such letter


def to_tex(text: str) -> str:
    r"""
    >>> print(to_tex("So x1 ≤ 3/4, a_b&c and $x$."))
    So \(x_{1} \le \tfrac{3}{4}\), a\_b\&c and \$x\$.
    """
    words = text.replace("= ≈", "≈ ").split()
    out: list[str] = []
    for k, word in enumerate(words):
        body = word.rstrip(".,;:") or word
        is_article = word in ("a", "A", "I") and re.match("[a-z]{2}", "".join(words[k + 1 : k + 2]))
        if is_article or not (formula := _mathematics(body).strip()):
            plain = unicodedata.normalize("NFC", re.sub("^-", "−", word))
            out.append("".join(map(_character, plain)))
            continue
        if out and out[-1].endswith(r"\)"):
            # Mathematics ignores a space, so two numbers must not run into one.
            gap = r"\ " if re.search(r"[0-9}]\\\)$", out[-1]) and formula[0].isdigit() else " "
            formula = out.pop()[2:-2] + gap + formula
        elif word in ("+", "−", "-") and k + 1 < len(words):
            formula = "{}" + formula  # joins a term to what stands in the cell before
        out.append(rf"\({formula}\){word[len(body) :]}")
    return " ".join(out)
